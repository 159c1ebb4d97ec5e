import type { FilterKeys, KeyTerm, Test } from './keys.ts';
import { type TextSearch, textSearch } from './search-terms.ts';
import { FilterError, parseFilter, type Term } from './syntax.ts';

export interface Clause<Subject> {
  negated: boolean;
  /** Exactly one of these is set. */
  test?: Test<Subject>;
  search?: TextSearch;
}

/** Gives a mistake the place of the term that it is in. */
export function inTerm<T>(term: Term, compile: () => T): T {
  try {
    return compile();
  } catch (error) {
    throw error instanceof FilterError ? new FilterError(error.message, term.start, term.end) : error;
  }
}

export function compileKey<Subject>(term: KeyTerm, keys: FilterKeys<Subject>): Test<Subject> {
  const key =
    Object.hasOwn(keys, term.key) && (!term.path || term.key === 'json') ? keys[term.key] : undefined;
  if (!key) {
    throw new FilterError(
      `There is no key "${term.key}${term.path}". Use ${Object.keys(keys).join(', ')}; or put quotation marks around text to search for it.`,
    );
  }
  if (!term.value && !term.quoted)
    throw new FilterError(`${key.lead} needs a value${key.values[0] ? `, such as ${key.values[0]}` : ''}.`);
  return key.compile(term);
}

/** Throws a `FilterError`. All of the clauses must hold. */
export function compileClauses<Subject>(filter: string, keys: FilterKeys<Subject>): Clause<Subject>[] {
  return parseFilter(filter).map((term) =>
    inTerm(term, () => ({
      negated: term.negated,
      ...(term.kind === 'key' ? { test: compileKey(term, keys) } : { search: textSearch(term) }),
    })),
  );
}
