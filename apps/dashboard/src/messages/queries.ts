import { keepPreviousData, useQuery, useQueryClient } from '@tanstack/react-query';
import type { Connection, Message, MessageRows, Overview, Page } from '@wstap/api';
import { useEffect } from 'react';
import { type RequestOptions, requestJson } from '../api/client.ts';
import { useChosenDecoder } from '../frames/DecoderSelect.tsx';
import { useLayout } from './layout.ts';

const MIN_REST_MS = 100;
const MAX_WRAPPERS = 3;
/** A late reply changes an earlier row, so a list is read again whole while that is cheap. */
const MAX_ROWS_READ_AGAIN = 20_000;
/** The pieces of a packet are for the Frames tab. */
const by = 'packet';

export interface Live<T> {
  data: T | undefined;
  error: Error | null;
  refetch(): unknown;
}

interface Reading<T> {
  value: T;
  version: string;
  tookMs: number;
}

/** Reads again as the connection grows: one request at a time, resting longer than it took. */
function useLive<T>(
  { id, frameCount, state }: Connection,
  key: unknown[],
  read: (signal: AbortSignal, known?: T) => Promise<T>,
): Live<T> {
  const queries = useQueryClient();
  // Under 'frame', it goes stale when what a guest may see changes.
  const queryKey = ['frame', id, ...key];
  const version = `${frameCount} ${state}`;
  const { data, error, isFetching, refetch } = useQuery({
    queryKey,
    async queryFn({ signal }): Promise<Reading<T>> {
      const started = performance.now();
      const value = await read(signal, queries.getQueryData<Reading<T>>(queryKey)?.value);
      return { value, version, tookMs: performance.now() - started };
    },
    placeholderData: keepPreviousData,
    structuralSharing: false,
    gcTime: 0,
  });
  const outdated = data && data.version !== version && !isFetching && !error ? data : null;
  useEffect(() => {
    if (!outdated) return;
    const timer = setTimeout(
      () => refetch({ cancelRefetch: false }),
      Math.max(MIN_REST_MS, 2 * outdated.tookMs),
    );
    return () => clearTimeout(timer);
  }, [outdated, refetch]);
  return { data: data?.value, error, refetch };
}

export const fetchMessages = async (
  id: string,
  query: RequestOptions['query'],
  signal?: AbortSignal,
): Promise<Message[]> =>
  (
    await requestJson<Page<Message, number>>(`/connections/${id}/messages`, {
      query: { ...query, by },
      signal,
    })
  ).items;

export function useOverview(connection: Connection): Live<Overview> {
  const [{ nameBy }] = useLayout(connection);
  return useLive(connection, ['overview', nameBy], (signal) =>
    requestJson<Overview>(`/connections/${connection.id}/overview`, { query: { nameBy, by }, signal }),
  );
}

const NO_ROWS: MessageRows = { frames: [], kindOf: [], kinds: [], scannedTo: 0 };

function append(known: MessageRows, more: MessageRows): MessageRows {
  const kinds = [...known.kinds];
  const placeOf = new Map(kinds.map((kind, place) => [JSON.stringify(kind), place]));
  const places = more.kinds.map((kind) => placeOf.get(JSON.stringify(kind)) ?? kinds.push(kind) - 1);
  return {
    frames: known.frames.concat(more.frames),
    kindOf: known.kindOf.concat(more.kindOf.map((kind) => places[kind] ?? 0)),
    kinds,
    scannedTo: more.scannedTo,
  };
}

export function useMessageRows(connection: Connection, filter: string): Live<MessageRows> {
  const [{ nameBy }] = useLayout(connection);
  return useLive<MessageRows>(connection, ['rows', filter, nameBy], async (signal, known) => {
    const kept = known && known.frames.length > MAX_ROWS_READ_AGAIN && !connection.ending ? known : undefined;
    let rows = kept ?? NO_ROWS;
    // One answer holds only so many rows.
    for (let start = -1; start < rows.scannedTo && rows.scannedTo < connection.frameCount; ) {
      start = rows.scannedTo;
      const options = { query: { filter, nameBy, by, start }, signal };
      rows = append(
        rows,
        await requestJson<MessageRows>(`/connections/${connection.id}/message-rows`, options),
      );
    }
    return rows;
  });
}

/** The messages that end in these frames. */
export function useMessagesAt(connection: Connection, frames: number[]): Live<Map<number, Message>> {
  const [{ nameBy, columns }] = useLayout(connection);
  const query = {
    indexes: frames.join(),
    limit: frames.length,
    nameBy,
    columns: columns.join(),
    decoder: useChosenDecoder(),
  };
  return useLive(connection, ['messages', query], async (signal) => {
    const messages = frames.length > 0 ? await fetchMessages(connection.id, query, signal) : [];
    return new Map(messages.map((message) => [message.frame, message]));
  });
}

/** The message that holds a frame or, for a control frame, the next one. */
export function useMessageFrom(connection: Connection, start: number | null): Live<Message | null> {
  const [{ nameBy }] = useLayout(connection);
  return useLive(connection, ['message', start, nameBy], async (signal) =>
    start === null
      ? null
      : ((await fetchMessages(connection.id, { start, limit: 1, nameBy }, signal))[0] ?? null),
  );
}

/** A decoder's tree may wrap the JSON that columns are read from. Finds the longest end of a path in it that has a value. */
export async function columnPath(id: string, frame: number, steps: string[]): Promise<string> {
  const ends = steps.slice(0, MAX_WRAPPERS + 1).map((_, at) => steps.slice(at).join('.'));
  // A failure here shows in the list, which is about to ask the same.
  const [message] = await fetchMessages(id, { indexes: frame, columns: ends.join() }).catch(() => []);
  return ends.find((_, at) => typeof message?.columns?.[at] === 'string') ?? steps.join('.');
}
