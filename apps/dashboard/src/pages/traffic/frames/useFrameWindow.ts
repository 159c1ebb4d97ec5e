import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { Frame } from '@wstap/protocol';
import { useEffect } from 'react';
import { fetchFrames } from '../../../api/queries.ts';

/** The window moves in steps of this many rows, and holds enough for a tall screen either way. */
const STEP = 40;
const SIZE = 5 * STEP;

export interface FrameWindow {
  /** How many rows there were when it was fetched. */
  total: number;
  /** By row. */
  frames: Map<number, Frame>;
}

/** The frames around row `first`, or the newest ones, kept up to date while the connection grows. */
export function useFrameWindow(id: string, total: number, first: number | 'end'): FrameWindow | undefined {
  const place = first === 'end' ? first : Math.max(0, Math.floor(first / STEP) - 1) * STEP;
  const { data, isFetching, isError, refetch } = useQuery({
    queryKey: ['frame-window', id, place],
    async queryFn(): Promise<FrameWindow> {
      const start = place === 'end' ? Math.max(0, total - SIZE) : place;
      const frames =
        total > start ? await fetchFrames(id, { start, limit: Math.min(SIZE, total - start) }) : [];
      return { total, frames: new Map(frames.map((frame) => [frame.index, frame])) };
    },
    placeholderData: keepPreviousData,
    structuralSharing: false,
    gcTime: 0,
  });

  // One request at a time, so that a fast connection shows fewer updates and never a backlog.
  const behind =
    data !== undefined && data.total < total && (place === 'end' || data.total < place + SIZE)
      ? total - data.total
      : 0;
  useEffect(() => {
    if (behind > 0 && !isFetching && !isError) void refetch();
  }, [behind, isFetching, isError, refetch]);
  return data;
}
