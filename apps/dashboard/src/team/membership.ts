import { queryOptions, useQuery } from '@tanstack/react-query';
import { allows, type Me, type Permission, type Session } from '@wstap/api';
import { createContext, use, useState } from 'react';
import { requestJson } from '../api/client.ts';
import { readName, readToken, saveName } from '../api/token.ts';

const SESSION_KEY = 'wstap.session';

/** Who this dashboard is, and which session it shows. */
export interface Membership extends Me {
  sessions: Session[];
  session: Session;
  /** Empty until one is chosen. */
  name: string;
  switchTo(sessionId: string): void;
  rename(name: string): void;
}

export const MembershipContext = createContext<Membership | null>(null);

export const useMembership = (): Membership | null => use(MembershipContext);
export const useSessionId = (): string | undefined => useMembership()?.session.id;
export const useCan = (permission: Permission): boolean => allows(useMembership()?.role, permission);

export const SESSIONS_QUERY = queryOptions({
  queryKey: ['sessions'],
  queryFn: () => Promise.all([requestJson<Me>('/me'), requestJson<{ items: Session[] }>('/sessions')]),
});

export function useLoadedMembership(): {
  membership: Membership | null;
  error: Error | null;
  refetch(): unknown;
} {
  const [chosenId, setChosenId] = useState(sessionStorage.getItem(SESSION_KEY));
  const [name, setName] = useState(readName);
  const { data, error, refetch } = useQuery({ ...SESSIONS_QUERY, enabled: readToken() !== null });
  const [me, { items: sessions } = { items: [] }] = data ?? [];
  const session =
    sessions.find(({ id }) => id === chosenId) ??
    sessions.find(({ id }) => id === me?.sessionId) ??
    sessions[0];
  if (!me || !session) return { membership: null, error, refetch };
  const switchTo = (id: string): void => {
    sessionStorage.setItem(SESSION_KEY, id);
    setChosenId(id);
  };
  const rename = (chosen: string): void => {
    saveName(chosen);
    setName(chosen);
  };
  return { membership: { ...me, sessions, session, name, switchTo, rename }, error, refetch };
}
