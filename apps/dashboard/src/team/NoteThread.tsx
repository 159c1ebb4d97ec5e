import type { Note } from '@wstap/api';
import { Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { withQuery } from '../api/client.ts';
import { useAction, useNotes } from '../api/queries.ts';
import { Confirm } from '../ui/Confirm.tsx';
import { IconButton } from '../ui/IconButton.tsx';
import { InlineForm } from '../ui/InlineForm.tsx';
import { dateAndTime } from '../ui/time.ts';
import { useBorrowedFocus } from '../ui/useBorrowedFocus.ts';
import { closeOnEscape } from '../ui/useShortcut.ts';
import { useCan } from './membership.ts';

type Place = Pick<Note, 'connectionId'> & Partial<Pick<Note, 'frame' | 'parentId'>>;

interface FormProps extends Place {
  label: string;
  onDone?(): void;
}

export function NoteForm({ label, connectionId, onDone, ...place }: FormProps): ReactNode {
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

/** A form that a button has just opened: ready for typing, and closed by Escape. */
export function OpenedNoteForm(props: FormProps & { onDone(): void }): ReactNode {
  const box = useBorrowedFocus();
  return (
    <section ref={box} aria-label="New note" onKeyDown={closeOnEscape(props.onDone)}>
      <NoteForm {...props} />
    </section>
  );
}

interface ThreadProps {
  note: Note;
  /** Names its connection, where that is not plain. */
  heading?: ReactNode;
  /** It is shown beside what it is about, and so needs no link there. */
  inPlace?: boolean;
}

/** A note with its replies. */
export function NoteThread({ note, heading, inPlace = false }: ThreadProps): ReactNode {
  const { id, connectionId, frame } = note;
  const [replying, setReplying] = useState(false);
  const replies = useNotes().filter(({ parentId }) => parentId === id);
  const canReply = useCan('annotate');
  return (
    <article className="card stack tight" aria-label="Note">
      {!inPlace && (
        <Link
          className="clip"
          href={withQuery(`/traffic/${connectionId}`, frame === null ? { tab: 'notes' } : { frame })}
        >
          {heading}
          {heading && frame !== null && ', '}
          {frame === null ? !heading && 'This connection' : `frame ${frame}`}
        </Link>
      )}
      {[note, ...replies].map((one) => (
        <NoteText key={one.id} note={one} />
      ))}
      {replying ? (
        <OpenedNoteForm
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
        <span className="muted small grow clip">{dateAndTime(createdAt)}</span>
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
