import type { Invite, IssuedInvite } from '@wstap/api';
import { type ReactNode, useState } from 'react';
import { useAction, useList } from '../api/queries.ts';
import { Callout, ErrorCallout } from '../ui/Callout.tsx';
import { CopyButton } from '../ui/CopyButton.tsx';
import { copy } from '../ui/clipboard.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { Form, Select } from '../ui/Form.tsx';
import { InlineForm } from '../ui/InlineForm.tsx';
import { dateAndTime } from '../ui/time.ts';
import type { Membership } from './membership.ts';
import { useSharedView } from './presence.ts';

const ROLES = [
  ['editor', 'Editor: also notes and the workbench'],
  ['viewer', 'Viewer: reads only'],
] as const;
const LIFETIMES = [
  [3600, '1 hour'],
  [86_400, '1 day'],
  [604_800, '7 days'],
  [2_592_000, '30 days'],
] as const;

export function ShareDialog({
  membership: { session, reach },
  onClose,
}: {
  membership: Membership;
  onClose(): void;
}): ReactNode {
  const view = useSharedView();
  const { data: invites = [] } = useList<Invite>('invites', { session: session.id });
  const invite = useAction<object, IssuedInvite>((body) => [
    '/invites',
    { body: { ...body, sessionId: session.id } },
  ]);
  const revoke = useAction((id: string) => [`/invites/${id}`, { method: 'DELETE' }]);
  const mask = useAction((keys: string) => [
    `/sessions/${session.id}`,
    {
      method: 'PATCH',
      body: {
        maskedKeys: keys
          .split(',')
          .map((key) => key.trim())
          .filter(Boolean),
      },
    },
  ]);
  const [typedKeys, setTypedKeys] = useState<string | null>(null);
  const [copied, setCopied] = useState(false);
  const linkOf = ({ url }: IssuedInvite): string => url.replace('/#', `${view}#`);
  const issue = (request: object): void =>
    invite.mutate(request, { onSuccess: (issued) => void copy(linkOf(issued)).then(setCopied) });
  // Keys that were typed but not saved must be masked before anyone holds a link.
  const makeLink = (request: object): void =>
    typedKeys === null ? issue(request) : mask.mutate(typedKeys, { onSuccess: () => issue(request) });
  const link = invite.data && invites.some(({ id }) => id === invite.data.id) && linkOf(invite.data);
  return (
    <Dialog title="Share this session" wide onClose={onClose}>
      {reach === 'loopback' ? (
        <OpeningUp />
      ) : (
        <>
          <Callout tone="warning">
            <b>Guests see every connection in this session, with its payloads.</b> They never see credentials
            in headers, cookies, URLs or subprotocols.{' '}
            {reach === 'clear' &&
              'This dashboard has no TLS, so the link and all that it shows travel in the clear.'}
          </Callout>
          <InlineForm
            label="JSON keys to redact in payloads"
            onEdit={setTypedKeys}
            verb={mask.isSuccess && mask.variables === (typedKeys ?? mask.variables) ? 'Saved' : 'Save'}
            placeholder="password, token"
            optional
            initial={session.maskedKeys.join(', ')}
            action={mask}
            onSubmit={(keys) => mask.mutate(keys)}
          />
          <Form
            submitLabel="Make a link"
            action={invite}
            onSubmit={({ role, expiresIn }) => makeLink({ role, expiresIn: Number(expiresIn) })}
          >
            <div className="fields">
              <Select name="role" label="Role" choices={ROLES} />
              <Select name="expiresIn" label="Expires after" choices={LIFETIMES} defaultValue={86_400} />
            </div>
          </Form>
        </>
      )}
      {link && (
        <div className="card stack tight">
          <div className="row">
            <input className="mono grow" aria-label="Invite link" readOnly value={link} />
            <CopyButton label="Copy link" showLabel text={() => link} />
          </div>
          <p className="muted small" role="status">
            {copied && <b className="toned tone-good">Copied. </b>}
            It opens at what you are looking at now, and cannot be shown again.
          </p>
        </div>
      )}
      <ErrorCallout error={revoke.error} />
      {invites.map(({ id, role, createdAt, expiresAt }) => (
        <div key={id} className="row">
          <span className="badge tone-muted">{role}</span>
          <span className="grow">
            Made {dateAndTime(createdAt)}, expires {dateAndTime(expiresAt)}
          </span>
          <button type="button" onClick={() => revoke.mutate(id)}>
            Revoke
          </button>
        </div>
      ))}
    </Dialog>
  );
}

function OpeningUp(): ReactNode {
  return (
    <>
      <p>
        This dashboard listens only on this machine, so a link would not work for anyone else. Start wstap
        again in one of these ways. Your taps and recordings are kept.
      </p>
      <p>On a network that you trust:</p>
      <pre className="card">wstap --ui 0.0.0.0:6455</pre>
      <p>On any network, with TLS:</p>
      <pre className="card">wstap --ui 0.0.0.0:6455 --ui-cert cert.pem --ui-key key.pem</pre>
      <p>Behind a reverse proxy or a tunnel:</p>
      <pre className="card">wstap --public-url https://wstap.example.com</pre>
    </>
  );
}
