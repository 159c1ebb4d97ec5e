import { useQuery } from '@tanstack/react-query';
import type { WorkbenchState } from '@wstap/api';
import { requestJson } from '../api/client.ts';
import { useSessionId } from '../team/membership.ts';

/** Buffered bytes drain with no event to say so. */
const DRAINING_POLL_MS = 500;

/** The session's clients, test servers and replays. */
export function useWorkbench(): WorkbenchState {
  const session = useSessionId();
  const { data } = useQuery({
    queryKey: ['workbench'],
    queryFn: () => requestJson<WorkbenchState>('/workbench'),
    refetchInterval: ({ state }) =>
      state.data?.clients.some(({ bufferedBytes }) => bufferedBytes > 0) && DRAINING_POLL_MS,
  });
  const own = <T extends { sessionId: string }>(parts: T[] = []): T[] =>
    parts.filter(({ sessionId }) => sessionId === session);
  return { clients: own(data?.clients), servers: own(data?.servers), replays: own(data?.replays) };
}
