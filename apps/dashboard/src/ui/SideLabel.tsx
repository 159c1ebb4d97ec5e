import type { Side } from '@wstap/protocol';
import { ArrowLeft, ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';

/** Names the sender. The client is always on the left. */
export function SideLabel({ side }: { side: Side }): ReactNode {
  return (
    <span className={`side-label toned tone-${side}`}>
      {side === 'server' && <ArrowLeft />}
      {side}
      {side === 'client' && <ArrowRight />}
    </span>
  );
}
