import type { Connection, ConnectionBench } from '@wstap/api';
import type { ReactNode } from 'react';
import { useAction, useCommand } from '../api/queries.ts';
import { Card } from '../ui/Card.tsx';
import { InlineForm } from '../ui/InlineForm.tsx';
import { Held } from './Held.tsx';

const SHOWN = 5;

interface Props {
  connection: Connection;
  bench: ConnectionBench;
}

export function Breakpoint({
  connection: { id, frameCount },
  bench: { breakpoint, held },
}: Props): ReactNode {
  const set = useAction((filter: string) => [
    `/connections/${id}/breakpoint`,
    { method: 'PUT', body: { filter } },
  ]);
  const remove = useCommand(() => [`/connections/${id}/breakpoint`, { method: 'DELETE' }]);
  const waiting = held.filter(({ decided, frame }) => !decided && frame < frameCount);
  return (
    <Card title="Breakpoint">
      {breakpoint !== null ? (
        <div className="row">
          <span className="grow wrap">
            Holding {breakpoint ? <code>{breakpoint}</code> : 'messages'}: {waiting.length} waiting
          </span>
          <button type="button" onClick={() => remove.mutate()}>
            Remove and release all
          </button>
        </div>
      ) : (
        <InlineForm
          label="Hold messages that match"
          verb="Set"
          placeholder="from:server name:update"
          optional
          action={set}
          onSubmit={(filter) => set.mutate(filter)}
        />
      )}
      {waiting.slice(0, SHOWN).map((message) => (
        <Held key={message.frame} id={id} message={message} />
      ))}
    </Card>
  );
}
