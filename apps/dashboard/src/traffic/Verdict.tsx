import { type Connection, violationBehindFault } from '@wstap/api';
import { leadingCauses } from '@wstap/protocol';
import type { ReactNode } from 'react';
import { Advice } from '../ui/Advice.tsx';
import { ConfidenceBadge } from '../ui/ConfidenceBadge.tsx';

/** The likeliest reasons for an ending, each with its advice. */
export function Verdict({ connection }: { connection: Connection }): ReactNode {
  const violation = violationBehindFault(connection);
  const reasons = violation ? [violation] : leadingCauses(connection.ending);
  return reasons.map(({ confidence, title, advice }) => (
    <p key={title} className="wrap verdict">
      <ConfidenceBadge confidence={confidence} /> <b>{title}.</b> <Advice text={advice} />
    </p>
  ));
}
