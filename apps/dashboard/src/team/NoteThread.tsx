import type { Note } from '@wstap/api';
import { Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { withQuery } from '../api/client.ts';
import { useAction, useNotes } from '../api/queries.ts';
import { Confirm } from '../ui/Confirm.tsx';
import { IconButton } from '../ui/IconButton.tsx';
import { InlineForm } from '../ui/InlineForm.tsx';
import { useCan } from './membership.ts';

type Place = Pick<Note, 'connectionId'> & Partial<Pick<Note, 'frame' | 'parentId'>>;

export function NoteForm({
  label,
  connectionId,
  onDone,
  ...place
}: Place & { label: string; onDone?(): void }): ReactNode {
  const add = useAction((text: string) => [
    `/connections/${connectionId}/notes`,
    { body: { text, ...place } },
  ]);
  const submit = (text: string, clear: () => void): void =>
    add.mutate(text, {
      onSuccess: () => {
        clear();
        onDone?.();
      },
    });
  const name = `note ${connectionId} ${place.frame} ${place.parentId}`;
  return (
    useCan('annotate') && (
      <InlineForm key={name} keptAs={name} label={label} verb="Post" action={add} onSubmit={submit} />
    )
  );
}

/** A note with its replies. `heading` names its connection, where that is not plain. */
export function NoteThread({ note, heading }: { note: Note; heading?: ReactNode }): ReactNode {
  const { id, connectionId, frame } = note;
  const [replying, setReplying] = useState(false);
  const replies = useNotes().filter(({ parentId }) => parentId === id);
  const canReply = useCan('annotate');
  return (
    <article className="card stack tight" aria-label="Note">
      <Link
        className="clip"
        href={withQuery(`/traffic/${connectionId}`, frame === null ? { tab: 'notes' } : { frame })}
      >
        {heading}
        {heading && frame !== null && ', '}
        {frame === null ? !heading && 'This connection' : `frame ${frame}`}
      </Link>
      {[note, ...replies].map((one) => (
        <NoteText key={one.id} note={one} />
      ))}
      {replying ? (
        <NoteForm
          label="Your reply"
          connectionId={connectionId}
          parentId={id}
          onDone={() => setReplying(false)}
        />
      ) : (
        canReply && (
          <p>
            <button type="button" className="link" onClick={() => setReplying(true)}>
              Reply
            </button>
          </p>
        )
      )}
    </article>
  );
}

function NoteText({ note: { id, author, text, createdAt, parentId } }: { note: Note }): ReactNode {
  const [deleting, setDeleting] = useState(false);
  const remove = useAction(() => [`/notes/${id}`, { method: 'DELETE' }]);
  return (
    <div className={parentId ? 'reply' : undefined}>
      <div className="row">
        <b className="clip">
          <bdi>{author}</bdi>
        </b>
        <span className="muted small grow nowrap">{new Date(createdAt).toLocaleString()}</span>
        {useCan('owner') && (
          <IconButton icon={Trash2} label="Delete this note" onClick={() => setDeleting(true)} />
        )}
      </div>
      <p className="note-text" dir="auto">
        {text}
      </p>
      {deleting && (
        <Confirm title="Delete this note?" verb="Delete" action={remove} onClose={() => setDeleting(false)}>
          Any replies to it go too.
        </Confirm>
      )}
    </div>
  );
}
