// Loaded on demand: the keys know every library's names for close codes, and a search needs RE2.
import {
  CONNECTION_KEYS,
  connectionFilter,
  FilterError,
  FRAME_KEYS,
  frameFilter,
  liveConnectionFilter,
  liveMessageFilter,
  MESSAGE_KEYS,
  messageFilter,
  parseFilter,
  type Suggestion,
  suggest,
  type TextSearch,
  textSearch,
} from '@wstap/api';

type Keys = Parameters<typeof suggest>[1];
/** Throws a `FilterError`. */
type Compile = (filter: string) => unknown;

interface Language {
  suggest(filter: string): Suggestion[];
  mistakeIn(filter: string): FilterError | null;
}

const language = (keys: Keys, compile: Compile): Language => ({
  suggest: (filter) => suggest(filter, keys),
  mistakeIn(filter) {
    try {
      compile(filter);
      return null;
    } catch (error) {
      if (error instanceof FilterError) return error;
      throw error;
    }
  },
});

/** Suggests only the keys that a rule can judge in time. */
function live(keys: Keys, compile: Compile): Language {
  const { mistakeIn } = language(keys, compile);
  const isLate = (term: string): boolean => /cannot be judged/.test(mistakeIn(term)?.message ?? '');
  const usable = Object.entries(keys).flatMap(([name, key]) => {
    const values = key.values.filter((value) => !isLate(`${name}:${value}`));
    const hasUse = key.values.length > 0 ? values.length > 0 : !isLate(`${name}:1`);
    return hasUse ? [[name, { ...key, values }]] : [];
  });
  return language(Object.fromEntries(usable), compile);
}

export const LANGUAGES = {
  connections: language(CONNECTION_KEYS, connectionFilter),
  frames: language(FRAME_KEYS, frameFilter),
  messages: language(MESSAGE_KEYS, messageFilter),
  liveConnections: live(CONNECTION_KEYS, liveConnectionFilter),
  liveMessages: live(MESSAGE_KEYS, liveMessageFilter),
};

/** The text that a filter looks for in any of the languages. */
export function searchesIn(filter: string): TextSearch[] {
  try {
    return parseFilter(filter).flatMap((term) =>
      term.kind === 'key' || term.negated ? [] : textSearch(term),
    );
  } catch (error) {
    if (error instanceof FilterError) return [];
    throw error;
  }
}
