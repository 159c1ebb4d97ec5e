import { useQuery } from '@tanstack/react-query';
import type { Connection, SavedMessage } from '@wstap/api';
import {
  decodeUtf8,
  encodeLatin1,
  encodeUtf8,
  isControl,
  isUtf8,
  Opcode,
  peerOf,
  RULES,
  readClosePayload,
  rulesIn,
  type Side,
  toBase64,
  toEscaped,
  toHex,
} from '@wstap/protocol';
import { Trash2 } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { fetchFrames, fetchPayload, useAction, useCommand, useList } from '../api/queries.ts';
import { buildDraft, type FrameDraft, NEW_DRAFT } from '../frames/draft.ts';
import { FrameBuilder } from '../frames/FrameBuilder.tsx';
import { useCan } from '../team/membership.ts';
import { Callout, ErrorCallout } from '../ui/Callout.tsx';
import { Card } from '../ui/Card.tsx';
import { Confirm } from '../ui/Confirm.tsx';
import { Pending } from '../ui/Empty.tsx';
import { Input, Select } from '../ui/Form.tsx';
import { IconButton } from '../ui/IconButton.tsx';
import { InlineForm } from '../ui/InlineForm.tsx';
import { isChoosingTab } from '../ui/Tabs.tsx';
import { useKeptState } from '../ui/useKeptState.ts';
import { useUrlState } from '../ui/useUrlState.ts';
import { sizeIn, TOWARD } from './fields.ts';

export function draftOf(opcode: number, bytes: Uint8Array): FrameDraft {
  const { code, reason } = readClosePayload(bytes);
  if (opcode === Opcode.CLOSE) return { ...NEW_DRAFT, opcode, code: String(code ?? ''), reason };
  const draft = { ...NEW_DRAFT, opcode };
  if (opcode === Opcode.BINARY || !isUtf8(bytes)) return { ...draft, notation: 'hex', payload: toHex(bytes) };
  const text = decodeUtf8(bytes);
  // A carriage return cannot be typed.
  return text.includes('\r')
    ? { ...draft, notation: 'escaped', payload: toEscaped(bytes) }
    : { ...draft, payload: text };
}

/** A recorded message, ready to edit and to send the way that it went. */
export async function loadDraft(id: string, index: number): Promise<{ draft: FrameDraft; to: Side }> {
  const [[frame], bytes] = await Promise.all([
    fetchFrames(id, { indexes: index }),
    fetchPayload(id, index, 'message'),
  ]);
  return {
    draft: draftOf(frame?.opcode || (frame?.text ? Opcode.TEXT : Opcode.BINARY), bytes),
    to: peerOf(frame?.from ?? 'server'),
  };
}

export function Composer({ connection }: { connection: Connection }): ReactNode {
  const resend = useUrlState()[0].get('resend');
  const name = `composer ${connection.id} ${resend}`;
  const query = useQuery({
    queryKey: ['draft', connection.id, resend],
    queryFn: () =>
      resend
        ? loadDraft(connection.id, Number(resend))
        : { draft: NEW_DRAFT, to: connection.unaware ?? ('client' as const) },
    gcTime: 0,
  });
  return (
    <Card title="Composer">
      {query.data ? (
        <DraftEditor
          key={name}
          name={name}
          connection={connection}
          initial={query.data}
          wanted={resend !== null}
        />
      ) : (
        <Pending query={query} />
      )}
    </Card>
  );
}

function DraftEditor({
  connection: { id, sessionId },
  name,
  initial,
  wanted,
}: {
  /** The user came here for it, so it takes the focus. */
  wanted: boolean;
  name: string;
  connection: Connection;
  initial: { draft: FrameDraft; to: Side };
}): ReactNode {
  const [draft, setDraft] = useKeptState(name, initial.draft);
  const [to, setTo] = useKeptState(`${name} to`, initial.to);
  const box = useRef<HTMLDivElement>(null);
  const [takesFocus] = useState(() => wanted && !isChoosingTab());
  useEffect(() => {
    if (!takesFocus) return;
    // A Close has no payload editor to take it.
    box.current?.querySelector('input')?.focus({ preventScroll: true });
    box.current?.scrollIntoView({ block: 'nearest' });
  }, [takesFocus]);
  const [split, setSplit] = useState('');
  const [confirming, setConfirming] = useState(false);
  const { frame, error } = buildDraft(draft, null);
  const content = (): object => ({
    opcode: draft.opcode,
    base64: toBase64(frame?.wire.payload ?? new Uint8Array()),
  });
  const send = useAction<void, { sent: boolean }>(() => [
    `/connections/${id}/frames`,
    { body: { ...content(), to, fin: draft.fin, rsv: draft.rsv, fragmentSize: sizeIn(split) } },
  ]);
  const save = useAction((name: string) => ['/saved-messages', { body: { ...content(), name, sessionId } }]);

  const problems = rulesIn(frame?.rules ?? 0).map((rule) => RULES[rule].title);
  if (draft.rsv !== 0 && problems.length === 0) problems.push('A reserved bit may upset the compression');
  if (isControl(draft.opcode) && Number(sizeIn(split)) < (frame?.wire.length ?? 0))
    problems.push(RULES['fragmented-control-frame'].title);
  const submit = (): void => {
    if (!frame) return;
    if (problems.length > 0) setConfirming(true);
    else send.mutate();
  };
  return (
    <div ref={box} className="stack composer">
      <FrameBuilder
        draft={draft}
        onChange={(patch) => setDraft({ ...draft, ...patch })}
        onSubmit={submit}
        takesFocus={takesFocus}
      />
      <div className="fields">
        <Select
          label="Send to"
          choices={TOWARD}
          value={to}
          onChange={({ target }) => setTo(target.value as Side)}
        />
        <Input
          label="Split into frames of"
          placeholder="bytes"
          value={split}
          onChange={({ target }) => setSplit(target.value)}
        />
      </div>
      <ErrorCallout error={error ?? (confirming ? null : send.error)} />
      {send.data?.sent === false && (
        <Callout tone="info" role="status">
          It is waiting for the end of the message in flight.
        </Callout>
      )}
      <div className="dialog-actions">
        <button
          type="button"
          className="primary"
          disabled={!frame}
          title="Ctrl+Enter in the payload"
          onClick={submit}
        >
          Send
        </button>
      </div>
      <details>
        <summary>Saved messages</summary>
        <div className="stack tight">
          <SavedMessages sessionId={sessionId} onChoose={setDraft} />
          <InlineForm
            label="Save this message as"
            verb="Save"
            action={save}
            onSubmit={(name, clear) => save.mutate(name, { onSuccess: clear })}
          />
        </div>
      </details>
      {confirming && (
        <Confirm
          title="Send an invalid frame?"
          verb="Send it"
          action={send}
          onClose={() => setConfirming(false)}
        >
          {problems.join('. ')}. The {to} may fail the connection.
        </Confirm>
      )}
    </div>
  );
}

function SavedMessages({
  sessionId,
  onChoose,
}: {
  sessionId: string;
  onChoose(draft: FrameDraft): void;
}): ReactNode {
  const { data: saved = [] } = useList<SavedMessage>('saved-messages', { session: sessionId });
  const remove = useCommand((id: string) => [`/saved-messages/${id}`, { method: 'DELETE' }]);
  const canDelete = useCan('owner');
  return saved.map(({ id, name, opcode, text = '', base64 }) => (
    <div key={id} className="row">
      <button
        type="button"
        className="link clip"
        onClick={() =>
          onChoose(draftOf(opcode, base64 === undefined ? encodeUtf8(text) : encodeLatin1(atob(base64))))
        }
      >
        {name}
      </button>
      {canDelete && <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => remove.mutate(id)} />}
    </div>
  ));
}
