import type { FilterKey } from './keys.ts';

export interface Suggestion {
  /** What the last word becomes. */
  word: string;
  help: string;
  /** The whole filter with that word. */
  filter: string;
}

const MAX_VALUES = 12;

/** Ways to finish the last word of a filter: keys, or the values of its key. */
export function suggest(
  filter: string,
  keys: Record<string, Pick<FilterKey<never>, 'help' | 'lead' | 'values'>>,
): Suggestion[] {
  const typed = /(?:^|\s)-?(\S*)$/.exec(filter)?.[1] ?? '';
  const before = filter.slice(0, filter.length - typed.length);
  const lower = typed.toLowerCase();
  const key = Object.values(keys).find(({ lead }) => lower.startsWith(lead));
  if (!key) {
    return Object.values(keys)
      .filter(({ lead }) => lead.startsWith(lower))
      .map(({ lead, help }) => ({ word: lead, help, filter: before + lead }));
  }
  const stem = typed.slice(0, Math.max(key.lead.length, typed.lastIndexOf(',') + 1));
  return key.values
    .map((value) => stem + value)
    .filter((word) => word.toLowerCase().startsWith(lower) && word.length > typed.length)
    .slice(0, MAX_VALUES)
    .map((word) => ({ word, help: '', filter: `${before}${word} ` }));
}
