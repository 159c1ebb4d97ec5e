import { useQuery } from '@tanstack/react-query';
import type { Connection, ConnectionBench, Decision, HeldMessage } from '@wstap/api';
import { formatSize, opcodeName, toBase64 } from '@wstap/protocol';
import { type ReactNode, useState } from 'react';
import { useAction, useCommand } from '../api/queries.ts';
import { draftPayload, MAX_EDITABLE_LENGTH } from '../frames/draft.ts';
import { ErrorCallout } from '../ui/Callout.tsx';
import { Card } from '../ui/Card.tsx';
import { TextArea } from '../ui/Form.tsx';
import { InlineForm } from '../ui/InlineForm.tsx';
import { SideLabel } from '../ui/SideLabel.tsx';
import { loadDraft } from './Composer.tsx';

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
          placeholder="from:server json.type=update"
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

function Held({
  id,
  message: { frame, from, opcode, size },
}: {
  id: string;
  message: HeldMessage;
}): ReactNode {
  const { data } = useQuery({
    queryKey: ['draft', id, String(frame)],
    queryFn: () => loadDraft(id, frame),
    enabled: size <= MAX_EDITABLE_LENGTH,
    gcTime: 0,
  });
  const tooLong = (data?.draft.payload.length ?? size) > MAX_EDITABLE_LENGTH;
  const [edited, setEdited] = useState<string | null>(null);
  const decide = useAction((action: Decision['action']) => [
    `/connections/${id}/held/${frame}`,
    {
      body: {
        action,
        base64:
          action === 'edit' && data
            ? toBase64(draftPayload({ ...data.draft, payload: edited ?? '' }))
            : undefined,
      },
    },
  ]);
  return (
    <section className="card stack tight" aria-label={`Held frame ${frame}`}>
      <div className="row">
        <SideLabel side={from} />
        <span className="grow muted">
          {opcodeName(opcode)}, {formatSize(size)}
        </span>
        <button type="button" onClick={() => decide.mutate('drop')}>
          Drop
        </button>
        <button
          type="button"
          className="primary"
          onClick={() => decide.mutate(edited === null ? 'release' : 'edit')}
        >
          {edited === null ? 'Release' : 'Send edited'}
        </button>
      </div>
      {tooLong && <p className="muted">It is too long to edit here. The API can replace it.</p>}
      {!tooLong && (
        <TextArea
          label={data ? `Frame ${frame}, as ${data.draft.notation}` : `Frame ${frame}`}
          className="mono"
          rows={2}
          readOnly={!data}
          value={edited ?? data?.draft.payload ?? ''}
          onChange={({ target }) => setEdited(target.value)}
        />
      )}
      <ErrorCallout error={decide.error} />
    </section>
  );
}
