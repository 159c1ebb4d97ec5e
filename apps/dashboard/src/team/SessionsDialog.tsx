import type { Session } from '@wstap/api';
import { Download, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { useAction } from '../api/queries.ts';
import { ExportDialog } from '../files/ExportDialog.tsx';
import { Confirm } from '../ui/Confirm.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { InlineForm } from '../ui/InlineForm.tsx';
import type { Membership } from './membership.ts';

export function SessionsDialog({
  membership,
  onClose,
}: {
  membership: Membership;
  onClose(): void;
}): ReactNode {
  const { sessions, session, sessionId: recordingId, switchTo, role } = membership;
  const [path, navigate] = useLocation();
  const [step, setStep] = useState<'export' | 'delete' | null>(null);
  const create = useAction<string, Session>((name) => ['/sessions', { body: { name } }]);
  const rename = useAction((name: string) => [
    `/sessions/${session.id}`,
    { method: 'PATCH', body: { name } },
  ]);
  const remove = useAction(() => [`/sessions/${session.id}`, { method: 'DELETE' }]);
  const leave = (): void => {
    if (path.startsWith('/traffic/')) navigate('/traffic');
    onClose();
  };
  const choose = ({ id }: Session): void => {
    leave();
    switchTo(id);
  };

  if (step === 'export') return <ExportDialog onClose={onClose} />;
  if (step === 'delete') {
    return (
      <Confirm
        title={`Delete ${session.name}?`}
        verb="Delete"
        action={remove}
        onDone={leave}
        onClose={onClose}
      >
        Its taps, connections, notes and invites go for good.
      </Confirm>
    );
  }
  return (
    <Dialog title="Sessions" onClose={onClose}>
      <div className="stack tight">
        {sessions.map((one) => (
          <button
            key={one.id}
            type="button"
            className="session-choice"
            aria-pressed={one === session}
            onClick={() => choose(one)}
          >
            <bdi className="clip">{one.name}</bdi>
            {role === 'owner' && one.id === recordingId && (
              <span className="muted small">the command line records here</span>
            )}
          </button>
        ))}
      </div>
      {role === 'owner' && (
        <InlineForm
          label="New session"
          verb="Create"
          action={create}
          onSubmit={(name) => create.mutate(name, { onSuccess: choose })}
        />
      )}
      {role === 'owner' && (
        <InlineForm
          key={session.name}
          label="Name of this session"
          verb="Rename"
          initial={session.name}
          action={rename}
          onSubmit={(name) => rename.mutate(name)}
        />
      )}
      <div className="dialog-actions">
        <button type="button" onClick={() => setStep('export')}>
          <Download /> Export this session
        </button>
        {role === 'owner' && (
          <button type="button" onClick={() => setStep('delete')}>
            <Trash2 /> Delete this session
          </button>
        )}
      </div>
    </Dialog>
  );
}
