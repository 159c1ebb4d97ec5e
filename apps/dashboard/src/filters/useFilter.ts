import { queryOptions, useQuery } from '@tanstack/react-query';
import type { TextSearch } from '@wstap/api';
import { useMemo } from 'react';
import type * as Languages from './languages.ts';

export type LanguageName = keyof typeof Languages.LANGUAGES;

export const LANGUAGES_QUERY = queryOptions({
  queryKey: ['filter-languages'],
  queryFn: (): Promise<typeof Languages> => import('./languages.ts'),
  staleTime: 'static',
  gcTime: Number.POSITIVE_INFINITY,
  structuralSharing: false,
});

export const useLanguages = (wanted: boolean): typeof Languages | undefined =>
  useQuery({ ...LANGUAGES_QUERY, enabled: wanted }).data;

/** The filter, or none if it has a mistake. Until its language has loaded, the server is the judge. */
export function useValidFilter(typed: string, name: LanguageName): string {
  const language = useLanguages(typed !== '')?.LANGUAGES[name];
  return useMemo(() => (language?.mistakeIn(typed) ? '' : typed), [language, typed]);
}

/** What to highlight for one filter or two. */
export function useSearches(filter: string, other = ''): TextSearch[] {
  const languages = useLanguages(filter + other !== '');
  return useMemo(
    () => (languages ? [filter, other].flatMap(languages.searchesIn) : []),
    [languages, filter, other],
  );
}
