import type { Person } from '@wstap/api';
import { createContext, use } from 'react';
import { useLocation, useSearchParams } from 'wouter';
import { withQuery } from '../api/client.ts';

/** The others who are looking at this session. */
export const PeopleContext = createContext<Person[]>([]);

/** The part of the address that teammates are told. */
export function useSharedView(): string {
  const [path] = useLocation();
  const [params] = useSearchParams();
  return withQuery(path, { tab: params.get('tab'), frame: params.get('frame') });
}

export function selectionOf({ view }: Person): { connectionId: string | undefined; frame: number | null } {
  const frame = /frame=(\d+)/.exec(view)?.[1];
  return { connectionId: /^\/traffic\/([\w-]+)/.exec(view)?.[1], frame: frame ? Number(frame) : null };
}

/** Who has this connection selected or, given one, this frame of it. */
export function usePeopleAt(connectionId: string, frame?: number): Person[] {
  return use(PeopleContext).filter((person) => {
    const selection = selectionOf(person);
    return selection.connectionId === connectionId && (frame === undefined || selection.frame === frame);
  });
}
