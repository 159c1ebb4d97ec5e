import { useSearchParams } from 'wouter';

export type UrlPatch = Record<string, string | number | null>;

/** The URL's query as state. Changes replace the history entry, so Back is not a row-by-row undo. */
export function useUrlState(): [URLSearchParams, (patch: UrlPatch) => void] {
  const [params, setParams] = useSearchParams();
  const update = (patch: UrlPatch): void => {
    const next = new URLSearchParams(location.search);
    for (const [key, value] of Object.entries(patch)) {
      if (value === null || value === '') next.delete(key);
      else next.set(key, String(value));
    }
    setParams(next, { replace: true });
  };
  return [params, update];
}
