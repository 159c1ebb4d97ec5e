import type { Analysis } from '../analysis/types.ts';
import { isUpgraded } from '../endings/facts.ts';
import { SIDES } from '../side.ts';
import { type Finding, Findings } from './findings.ts';

/** What never came, which can be judged only once the connection is over. */
export function checkEnding({ handshake, transport: [firstEnd], activity }: Analysis): Finding[] {
  if (!isUpgraded(handshake) || !firstEnd || firstEnd.from === 'tap') return [];
  const findings = new Findings();
  const silent = SIDES.filter((side) => !activity[side].close);
  // With no Close at all, only the side that left first had the chance to send one.
  for (const side of silent.length === 2 ? [firstEnd.from] : silent) findings.add('missing-close', side);
  return findings.list();
}
