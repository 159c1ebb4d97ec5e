import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import type { WorkbenchState } from '@wstap/api';
import { requestJson } from '../api/client.ts';
import { useCan, useSessionId } from '../team/membership.ts';

/** Buffered bytes drain with no event to say so. */
const DRAINING_POLL_MS = 500;

/** The session's clients, test servers and replays. */
export function useWorkbench(): UseQueryResult<WorkbenchState> {
  const session = useSessionId();
  const own = <T extends { sessionId: string }>(parts: T[]): T[] =>
    parts.filter(({ sessionId }) => sessionId === session);
  return useQuery({
    queryKey: ['workbench'],
    enabled: useCan('owner'),
    queryFn: () => requestJson<WorkbenchState>('/workbench'),
    refetchInterval: ({ state }) =>
      state.data?.clients.some(({ bufferedBytes }) => bufferedBytes > 0) && DRAINING_POLL_MS,
    select: ({ clients, servers, replays }) => ({
      clients: own(clients),
      servers: own(servers),
      replays: own(replays),
    }),
  });
}
