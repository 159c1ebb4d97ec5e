import type { Analysis } from '../analysis/types.ts';
import type { Remark } from '../dialects/conversation.ts';
import type { Ending } from './types.ts';

/** The server's refusal, where the client only left because of it. */
export function refusalBehind(
  { conversation }: Pick<Analysis, 'conversation'>,
  { initiator, causes: [cause] }: Pick<Ending, 'initiator' | 'causes'>,
): Remark | null {
  const remark = conversation?.remarks.server;
  if (initiator !== 'client' || !remark || !cause || cause.confidence === 'possible') return null;
  const isRefusal = remark.kind === 'refusal' || cause.id === 'policy';
  return isRefusal && cause.evidence.some(({ frame }) => frame === remark.frame) ? remark : null;
}
