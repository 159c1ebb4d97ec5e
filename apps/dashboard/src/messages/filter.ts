import { NONE, parseFilter, quoteValue } from '@wstap/api';

export const hidingTerm = (name: string | null): string => `-name:${quoteValue(name ?? NONE)}`;

const termsOf = (filter: string): string[] =>
  parseFilter(filter).map(({ start, end }) => filter.slice(start, end));

export const hasTerm = (filter: string, term: string): boolean => termsOf(filter).includes(term);

export function toggleTerm(filter: string, term: string): string {
  const others = termsOf(filter).filter((other) => other !== term);
  return (hasTerm(filter, term) ? others : [...others, term]).join(' ');
}
