import type { Connection } from '@wstap/api';
import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useCan } from '../team/membership.ts';
import { Callout } from '../ui/Callout.tsx';
import { Card } from '../ui/Card.tsx';
import { Empty } from '../ui/Empty.tsx';
import { clockTime } from '../ui/time.ts';
import { Breakpoint } from './Breakpoint.tsx';
import { Composer } from './Composer.tsx';
import { Endings, Faults } from './Faults.tsx';
import { ReplayForm } from './Replays.tsx';

export function WorkbenchTab({ connection }: { connection: Connection }): ReactNode {
  const { id, ending, frameCount, interventions } = connection;
  const isOwner = useCan('owner');
  if (!useCan('intervene'))
    return (
      <Empty icon={Lock} title="Your invite lets you read only">
        <p>Ask the owner for an editor's link to send frames and cause faults.</p>
      </Empty>
    );
  const history = interventions?.actions[0] && (
    <Card title="What was done">
      {[...interventions.actions.entries()].reverse().map(([at, { time, author, text }]) => (
        <p key={at} className="wrap">
          <span className="muted">
            {clockTime(time)} <bdi>{author}</bdi>:
          </span>{' '}
          {text}
        </p>
      ))}
    </Card>
  );
  return (
    <div className="scroll padded">
      {ending ? (
        <div className="stack narrow">
          <Callout tone="info">
            This connection has ended. <Link href={`/traffic/${id}?tab=close`}>See how</Link>
            {isOwner && ', or play it again'}.
          </Callout>
          {isOwner && <ReplayForm connection={connection} />}
          {history}
        </div>
      ) : (
        <div className="columns">
          <div className="stack">
            <Endings id={id} />
            <Faults connection={connection} />
            <Breakpoint id={id} frameCount={frameCount} />
            {history}
          </div>
          <Composer connection={connection} />
        </div>
      )}
    </div>
  );
}
