import MiniSearch from 'minisearch';
import { APPLICATIONS } from '../applications.ts';
import { STANDARD_CODES } from '../standard.ts';
import type { TeamCode } from '../types.ts';
import type { Hit } from './hit.ts';
import { type KnownName, withoutPrefix } from './names.ts';

interface Passage {
  code: number;
  label: string;
  names: string;
  text: string;
  application?: string;
}

const FILLER = new Set(
  'a an and are by code does for in is it mean means of on or the to was websocket what why with'.split(' '),
);
const MAX_WORDS = 12;
/** A line that reports a size or a time is a log line, and its other words are no question. */
const MEASURE = /\b\d+ ?(?:bytes|ms)\b/i;

const wordsOf = (text: string): string[] =>
  (
    text
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? []
  ).filter((word) => !FILLER.has(word));

function passages(names: readonly KnownName[], teamCodes: readonly TeamCode[]): Passage[] {
  const spellings = (code: number): string => {
    const all = names
      .filter((known) => known.code === code && !known.application)
      .map(({ name }) => withoutPrefix(name));
    return [...new Set(all.flatMap((name) => [...wordsOf(name), wordsOf(name).join('')]))].join(' ');
  };
  return [
    ...Object.entries(STANDARD_CODES).map(([code, { title, meaning, causes }]) => ({
      code: Number(code),
      label: title,
      names: spellings(Number(code)),
      text: [meaning, ...causes].join(' '),
    })),
    ...teamCodes.map(({ code, name, meaning = '' }) => ({ code, label: name, names: name, text: meaning })),
    ...APPLICATIONS.flatMap(({ id, label, codes }) =>
      codes.map(({ code, name, meaning }) => ({
        code,
        label: `${label}: ${name ?? meaning}`,
        names: name ?? '',
        text: `${label} ${meaning}`,
        application: id,
      })),
    ),
  ];
}

/** Full-text search that forgives small typos. */
export function wordHits(query: string, names: readonly KnownName[], teamCodes: readonly TeamCode[]): Hit[] {
  const words = [...new Set(wordsOf(query))];
  if (words.length === 0 || words.length > MAX_WORDS || MEASURE.test(query)) return [];
  const all = passages(names, teamCodes);
  const index = new MiniSearch({ fields: ['label', 'names', 'text'], tokenize: wordsOf });
  index.addAll(all.map((passage, id) => ({ id, ...passage })));
  const results = index.search(words.join(' '), {
    boost: { label: 2, names: 3 },
    prefix: (word) => word.length >= 3,
    // Two swapped letters count as two edits.
    fuzzy: (word) => (/\d/.test(word) || word.length < 4 ? false : word.length < 5 ? 1 : 2),
  });
  const most = Math.max(0, ...results.map(({ queryTerms }) => queryTerms.length));
  // One word in common is no likeness.
  if (most < Math.max(Math.min(2, words.length), words.length * 0.75)) return [];
  return results
    .filter(({ queryTerms }) => queryTerms.length === most)
    .flatMap(({ id, score }) => {
      const passage = all[id as number];
      if (!passage) return [];
      const { code, label, application } = passage;
      return [{ code, score: application ? score : score * 3, matched: label, application }];
    });
}
