import { useQuery } from '@tanstack/react-query';
import type { Connection, Overview } from '@wstap/api';
import { SIDES } from '@wstap/protocol';
import { requestJson } from '../../api/client.ts';
import { troubleIn } from '../../messages/CallTrouble.tsx';

/** A longer connection is not read just for its row. */
const MAX_READ = { frames: 2000, bytes: 4 * 1024 * 1024 };
/** A row that scrolls past sooner asks for nothing. */
const LINGER_MS = 300;

/** What went wrong in a conversation that ended well, so that its row does not vouch for it. */
export function useTroubleBehindOk({
  id,
  ending,
  frameCount,
  activity,
  conversation,
}: Connection): string | null {
  const isOk = ending?.health === 'ok';
  const isShort =
    frameCount <= MAX_READ.frames && activity.client.bytes + activity.server.bytes <= MAX_READ.bytes;
  const { data } = useQuery({
    queryKey: ['trouble', id],
    async queryFn({ signal }) {
      await new Promise((resolve) => setTimeout(resolve, LINGER_MS));
      return troubleIn(await requestJson<Overview>(`/connections/${id}/overview`, { signal }));
    },
    enabled: isOk && isShort && activity.client.messages + activity.server.messages > 0,
    staleTime: Number.POSITIVE_INFINITY,
  });
  if (!isOk) return null;
  if (isShort) return data?.[0]?.words ?? null;
  return SIDES.some((side) => conversation?.remarks[side]?.kind === 'error') ? 'error messages' : null;
}
