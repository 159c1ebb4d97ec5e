import { useQuery } from '@tanstack/react-query';
import type { ConnectionBench, Decision, HeldMessage } from '@wstap/api';
import { formatSize, opcodeName, toBase64 } from '@wstap/protocol';
import { type ReactNode, useState } from 'react';
import { requestJson } from '../api/client.ts';
import { useAction } from '../api/queries.ts';
import { draftPayload, MAX_EDITABLE_LENGTH } from '../frames/draft.ts';
import { ErrorCallout } from '../ui/Callout.tsx';
import { Card } from '../ui/Card.tsx';
import { TextArea } from '../ui/Form.tsx';
import { InlineForm } from '../ui/InlineForm.tsx';
import { SideLabel } from '../ui/SideLabel.tsx';
import { loadDraft } from './Composer.tsx';

const SHOWN = 5;

export function Breakpoint({ id, frameCount }: { id: string; frameCount: number }): ReactNode {
  const { data } = useQuery({
    queryKey: ['workbench', id],
    queryFn: () => requestJson<ConnectionBench>(`/connections/${id}/workbench`),
    gcTime: 0,
  });
  const set = useAction((filter: string | null) => [
    `/connections/${id}/breakpoint`,
    filter === null ? { method: 'DELETE' } : { method: 'PUT', body: { filter } },
  ]);
  const waiting = data?.held.filter(({ decided, frame }) => !decided && frame < frameCount) ?? [];
  return (
    <Card title="Breakpoint">
      {typeof data?.breakpoint === 'string' ? (
        <div className="row">
          <span className="grow wrap">
            Holding {data.breakpoint ? <code>{data.breakpoint}</code> : 'messages'}: {waiting.length} waiting
          </span>
          <button type="button" onClick={() => set.mutate(null)}>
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
      {data && !tooLong && (
        <TextArea
          label={`Frame ${frame}, as ${data.draft.notation}`}
          className="mono"
          rows={2}
          value={edited ?? data.draft.payload}
          onChange={({ target }) => setEdited(target.value)}
        />
      )}
      <ErrorCallout error={decide.error} />
    </section>
  );
}
