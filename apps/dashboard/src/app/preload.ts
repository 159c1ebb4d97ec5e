import type { QueryClient } from '@tanstack/react-query';
import { connectionQuery } from '../api/queries.ts';
import { readToken } from '../api/token.ts';
import { LANGUAGES_QUERY } from '../filters/useFilter.ts';
import { SESSIONS_QUERY } from '../team/membership.ts';
import { TABS, tabIn } from '../traffic/ConnectionView.tsx';
import { CodeMirror } from '../ui/editor/Editor.tsx';
import { PAGES } from './pages.ts';

const FILTER_PARAMS = ['filter', 'frames', 'messages'];
const FIRST_VIEW_MS = 2000;

/** Asks at once for what the address will need, so that no request waits for another to be drawn. */
export async function preloadFirstView(queries: QueryClient): Promise<void> {
  const params = new URLSearchParams(location.search);
  const id = /^\/traffic\/([\w-]+)$/.exec(location.pathname)?.[1];
  if (readToken()) {
    void queries.prefetchQuery(SESSIONS_QUERY);
    if (id) void queries.prefetchQuery(connectionQuery(id));
  }
  await Promise.all([
    PAGES.find(({ path }) => location.pathname.startsWith(path))?.Page.preload?.(),
    tabIn(params).Content.preload?.(),
    FILTER_PARAMS.some((name) => params.has(name)) && queries.prefetchQuery(LANGUAGES_QUERY),
  ]);
}

/** The other views then open at once, and also when wstap has stopped. */
export function preloadRestLater(queries: QueryClient): void {
  setTimeout(async () => {
    for (const { Content } of TABS) await Content.preload?.();
    for (const { Page } of PAGES) await Page.preload?.();
    await queries.prefetchQuery(LANGUAGES_QUERY);
    await CodeMirror.preload?.();
  }, FIRST_VIEW_MS);
}
