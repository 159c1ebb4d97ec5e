import { ABNORMAL_CLOSURE } from '../../close/codes.ts';
import { explainCloseCode } from '../entry.ts';
import { STANDARD_CODES } from '../standard.ts';
import { APPLICATIONS } from '../tables.ts';
import type { Application, CloseCodeEntry, CodeContext, TeamCode } from '../types.ts';
import { hintFor } from './hints.ts';
import type { Hit } from './hit.ts';
import { knownNames, nameHits, namesInText } from './names.ts';
import { numbersInText, wholeNumberHits } from './numbers.ts';
import { phraseHits } from './phrases.ts';
import { wordHits } from './words.ts';

export const MAX_QUERY_LENGTH = 8000;
const MAX_RESULTS = 25;

export interface CloseCodeMatch extends CloseCodeEntry {
  /** What in the query led to this code. */
  matched: string;
  /** What the query says beyond its code, such as the status that refused an upgrade. */
  hint?: string;
}

/** Finds the codes that a number, a constant, some words or a log line is about, best first. */
export function searchCloseCodes(
  input: string,
  { teamCodes = [] }: Pick<CodeContext, 'teamCodes'> = {},
): CloseCodeMatch[] {
  const query = clean(input.slice(0, MAX_QUERY_LENGTH));
  const hits = query ? findHits(query, teamCodes).sort((a, b) => b.score - a.score) : everyCode(teamCodes);
  const best = hits.filter((hit, at) => hits.findIndex(({ code }) => code === hit.code) === at);
  const url = /\b(?:wss?|https?):\/\/[^\s'"]+/i.exec(query)?.[0];
  const application = applicationNamedIn(query);
  const hint = hintFor(query);
  return best.slice(0, query ? MAX_RESULTS : undefined).map((hit) => ({
    ...explainCloseCode(hit.code, {
      teamCodes,
      url,
      reason: query,
      application: application ?? hit.application,
    }),
    matched: hit.matched,
    ...(hint && hit.code === ABNORMAL_CLOSURE && { hint }),
  }));
}

/** Full-width digits become plain ones; a terminal's colour codes and invisible characters go. */
const clean = (text: string): string =>
  text
    .normalize('NFKC')
    .replace(/\p{Cc}\[[\d;]*m|\p{Cf}/gu, '')
    .trim();

/** From the most exact way of reading the query to the least. The first that finds anything wins. */
function findHits(query: string, teamCodes: readonly TeamCode[]): Hit[] {
  const names = knownNames(teamCodes);
  const ways = [
    () => wholeNumberHits(query),

    () => (/\s.*[.:]|\d{4}\s|\s\d{4}/.test(query) ? [] : nameHits(query, names)),
    () => numbersInText(query).filter(({ score }) => score >= 3),
    () => (hintFor(query) ? [{ code: ABNORMAL_CLOSURE, score: 1, matched: 'the error' }] : []),
    () => namesInText(query, names),
    () => numbersInText(query),
    () => phraseHits(query),
    () => wordHits(query, names, teamCodes),
  ];
  for (const way of ways) {
    const hits = way();
    if (hits.length > 0) return hits;
  }
  return [];
}

function applicationNamedIn(query: string): string | undefined {
  const words = query.toLowerCase().split(/[^a-z\d]+/);
  const count = ({ keywords }: Application): number => keywords.filter((word) => words.includes(word)).length;
  return APPLICATIONS.filter((application) => count(application) > 0).sort((a, b) => count(b) - count(a))[0]
    ?.id;
}

const everyCode = (teamCodes: readonly TeamCode[]): Hit[] =>
  [...Object.keys(STANDARD_CODES).map(Number), ...teamCodes.map(({ code }) => code)]
    .sort((a, b) => a - b)
    .map((code) => ({ code, score: 0, matched: '' }));
