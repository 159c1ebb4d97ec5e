import type { TextSearch } from '@wstap/api';
import { createContext, type ReactNode, use } from 'react';
import { showOverrides } from './Quote.tsx';

/** The searches of the filter in force. */
export const Searches = createContext<TextSearch[]>([]);

export function Highlighted(props: { text: string }): ReactNode {
  const text = showOverrides(props.text);
  const ranges = use(Searches)
    .flatMap((search) => search.ranges(text))
    .sort(([a], [b]) => a - b);
  const parts: ReactNode[] = [];
  let at = 0;
  for (const [start, end] of ranges) {
    if (end <= Math.max(at, start)) continue;
    parts.push(text.slice(at, start), <mark key={end}>{text.slice(Math.max(at, start), end)}</mark>);
    at = end;
  }
  return [...parts, text.slice(at)];
}
