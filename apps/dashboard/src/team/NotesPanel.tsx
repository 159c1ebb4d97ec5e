import { urlParts } from '@wstap/protocol';
import { MessageSquare, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useConnections, useNotes } from '../api/queries.ts';
import { Empty } from '../ui/Empty.tsx';
import { IconButton } from '../ui/IconButton.tsx';
import { readable } from '../ui/readable.ts';
import { useBorrowedFocus } from '../ui/useBorrowedFocus.ts';
import { closeOnEscape } from '../ui/useShortcut.ts';
import { NoteThread } from './NoteThread.tsx';

const MAX_NAMED_CONNECTIONS = 500;

/** Every note of the session, newest first. */
export function NotesPanel({ onClose }: { onClose(): void }): ReactNode {
  const panel = useBorrowedFocus('button');
  const threads = useNotes()
    .filter(({ parentId }) => !parentId)
    .reverse();
  const annotated = useConnections(MAX_NAMED_CONNECTIONS, 'is:annotated').data?.items ?? [];
  const pathOf = (id: string): string =>
    readable(urlParts(annotated.find((connection) => connection.id === id)?.url ?? '').path);
  return (
    <aside ref={panel} className="notes-panel" aria-label="All notes" onKeyDown={closeOnEscape(onClose)}>
      <div className="toolbar">
        <h2 className="grow">Notes</h2>
        <IconButton icon={X} label="Close the notes" onClick={onClose} />
      </div>
      {threads.length === 0 ? (
        <Empty icon={MessageSquare} title="No notes yet">
          <p>Choose a connection or a frame, and write down what you find.</p>
        </Empty>
      ) : (
        <div className="scroll padded stack">
          {threads.map((note) => (
            <NoteThread key={note.id} note={note} heading={<bdi>{pathOf(note.connectionId)}</bdi>} />
          ))}
        </div>
      )}
    </aside>
  );
}
