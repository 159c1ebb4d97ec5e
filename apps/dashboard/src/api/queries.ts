import {
  keepPreviousData,
  type UseMutationResult,
  type UseQueryResult,
  useMutation,
  useQuery,
} from '@tanstack/react-query';
import type { Connection, Note, Page, PayloadView, SavedTeamCode, Tap, Topic } from '@wstap/api';
import type { Frame } from '@wstap/protocol';
import { useCan, useSessionId } from '../team/membership.ts';
import { type RequestOptions, request, requestJson } from './client.ts';

export type ConnectionPage = Page<Connection, string>;

// A query's first key is the feed topic that makes it stale.
export const CONNECTION_LISTS = ['connections', 'list'] as const;
export const ENDINGS = ['connections', 'endings'] as const;
export const connectionKey = (id: string): string[] => ['connections', 'one', id];

export function useConnections(limit: number, filter: string): UseQueryResult<ConnectionPage> {
  const session = useSessionId();
  return useQuery({
    queryKey: [...CONNECTION_LISTS, limit, filter, session],
    queryFn: ({ signal }) =>
      requestJson<ConnectionPage>('/connections', { query: { limit, filter, session }, signal }),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
}

export function useConnection(id: string): UseQueryResult<Connection> {
  return useQuery({
    queryKey: connectionKey(id),
    queryFn: () => requestJson<Connection>(`/connections/${id}`),
  });
}

export const fetchFrames = async (
  id: string,
  query: RequestOptions['query'],
  signal?: AbortSignal,
): Promise<Frame[]> =>
  (await requestJson<Page<Frame, number>>(`/connections/${id}/frames`, { query, signal })).items;

/** For frames that exist already, which never change. */
export function useFrames(id: string, start: number, limit: number): UseQueryResult<Frame[]> {
  return useQuery({
    queryKey: ['frames', id, start, limit],
    queryFn: () => (limit > 0 ? fetchFrames(id, { start, limit }) : []),
    placeholderData: keepPreviousData,
    gcTime: 30_000,
  });
}

export async function fetchPayload(id: string, index: number, view: PayloadView): Promise<Uint8Array> {
  const response = await request(`/connections/${id}/frames/${index}/payload`, { query: { view } });
  return new Uint8Array(await response.arrayBuffer());
}

/** A list that the API gives whole, at the path of its feed topic. */
export function useList<Item>(
  topic: Topic,
  query: RequestOptions['query'] = {},
  enabled = true,
): UseQueryResult<Item[]> {
  return useQuery({
    enabled,
    queryKey: [topic, query],
    queryFn: async () => (await requestJson<{ items: Item[] }>(`/${topic}`, { query })).items,
  });
}

export const useTaps = (): UseQueryResult<Tap[]> =>
  useList('taps', { session: useSessionId() }, useCan('owner'));

export const useNotes = (): Note[] => useList<Note>('notes', { session: useSessionId() }).data ?? [];

const NO_CODES: SavedTeamCode[] = [];
export const useTeamCodes = (): SavedTeamCode[] => useList<SavedTeamCode>('team-codes').data ?? NO_CODES;

/** A change on the server. What it makes stale is refetched when the feed says so. */
export function useAction<Input = void, Output = unknown>(
  describe: (input: Input) => [path: string, options: RequestOptions],
): UseMutationResult<Output, Error, Input> {
  return useMutation({
    mutationFn: async (input: Input) => {
      const response = await request(...describe(input));
      return (response.status === 204 ? null : await response.json()) as Output;
    },
  });
}
