import { Eye } from 'lucide-react';
import type { ReactNode } from 'react';
import { setGuestView } from '../../api/guest-view.ts';
import { Dialog } from '../../ui/Dialog.tsx';
import type { Membership } from '../membership.ts';
import { GuestKeys, useKeysDraft } from './GuestKeys.tsx';
import { InviteForm, InviteList } from './Invites.tsx';
import { Reach } from './Reach.tsx';

export function ShareDialog({
  membership: { session, reach, sharedUrl },
  onClose,
}: {
  membership: Membership;
  onClose(): void;
}): ReactNode {
  // Keys that were typed but not saved must apply before anyone holds a link.
  const keys = useKeysDraft(session.id);
  return (
    <Dialog title="Share this session" wide onClose={onClose}>
      <div className="row">
        <h3 className="grow">What guests see</h3>
        <button type="button" onClick={() => keys.save(() => setGuestView(session.id))}>
          <Eye /> View as a guest
        </button>
      </div>
      <p>
        <b>Every connection in this session, with its payloads.</b> wstap redacts cookies, JWTs, sign-in
        credentials, and values that are named or shaped like tokens. A secret with an ordinary name and shape
        is shown, and so are notes, so look before you share.
      </p>
      <GuestKeys session={session} draft={keys} />
      <h3 className="divided">Invite someone</h3>
      <Reach reach={reach} />
      {reach !== 'loopback' && <InviteForm key={sharedUrl} sessionId={session.id} whenReady={keys.save} />}
      <InviteList sessionId={session.id} />
    </Dialog>
  );
}
