/** A mistake in a filter, with the characters that it lies between. */
export class FilterError extends Error {
  override readonly name = 'FilterError';

  constructor(
    message: string,
    readonly start = 0,
    readonly end = start,
  ) {
    super(message);
  }
}

export const MAX_FILTER_LENGTH = 2000;

/** The value that matches where there is no code, cause, initiator or address. */
export const NONE = 'none';

export const HIDE_HEARTBEATS = '-is:heartbeat';

export type Operator = '=' | '>' | '<' | '>=' | '<=';

export type Term = { negated: boolean; start: number; end: number } & (
  | { kind: 'text'; text: string }
  | { kind: 'regex'; source: string; ignoreCase: boolean }
  | { kind: 'key'; key: string; path: string; operator: Operator; value: string; quoted: boolean }
);

const KEY = /([a-z]+)((?:[.[][^\s:=<>]*)?)(?::(?!\/\/)([<>]=?)?|([<>]=?|=))/iy;
const QUOTED = /"((?:[^"\\]|\\.)*)"/sy;
const REGEX = /\/((?:[^/\\[]|\\.|\[(?:[^\]\\]|\\.)*\])+)\/(i?)(?=\s|$)/y;
const BARE = /\S*/y;

export function parseFilter(text: string): Term[] {
  if (text.length > MAX_FILTER_LENGTH)
    throw new FilterError(
      `A filter may have at most ${MAX_FILTER_LENGTH} characters.`,
      MAX_FILTER_LENGTH,
      text.length,
    );
  const terms: Term[] = [];
  let at = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  };
  const takeValue = (): { value: string; quoted: boolean } => {
    const start = at;
    if (text[at] !== '"') return { value: take(BARE)?.[0] ?? '', quoted: false };
    const phrase = take(QUOTED)?.[1];
    if (phrase === undefined)
      throw new FilterError('This quotation mark is never closed.', start, text.length);
    // "id":7 is a piece of JSON, not a phrase and a word.
    if (take(BARE)?.[0]) return { value: text.slice(start, at), quoted: false };
    return { value: phrase.replace(/\\(["\\])/g, '$1'), quoted: true };
  };

  for (take(/\s*/y); at < text.length; take(/\s*/y)) {
    const start = at;
    if (terms.at(-1)?.kind === 'key' && take(/(?:OR|AND|\|\||&&)(?=\s)/y))
      throw new FilterError(
        'All terms must hold. For either of two values, use a comma: code:1006,1011.',
        start,
        at,
      );
    const negated = take(/-(?=\S)/y) !== null;
    const regex = take(REGEX);
    const key = regex ? null : take(KEY);
    if (regex)
      terms.push({
        kind: 'regex',
        source: regex[1] ?? '',
        ignoreCase: regex[2] === 'i',
        negated,
        start,
        end: at,
      });
    else if (key) {
      const [, name = '', path = '', afterColon, alone] = key;
      if (path.endsWith('!') && alone === '=')
        throw new FilterError(`To negate a term, put - before it: -${name}${path.slice(0, -1)}=…`, start, at);
      terms.push({
        kind: 'key',
        key: name.toLowerCase(),
        path,
        operator: (afterColon ?? alone ?? '=') as Operator,
        ...takeValue(),
        negated,
        start,
        end: at,
      });
    } else terms.push({ kind: 'text', text: takeValue().value, negated, start, end: at });
  }
  return terms;
}

/** A value as it must be written after a key. */
export const quoteValue = (value: string): string =>
  /^[^\s",]+$/.test(value) && !value.startsWith('//') ? value : `"${value.replace(/["\\]/g, '\\$&')}"`;
