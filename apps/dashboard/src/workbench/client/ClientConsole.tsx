import type { ClientState, Connection } from '@wstap/api';
import { formatSize } from '@wstap/protocol';
import { X } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent } from 'react';
import { Link, useLocation } from 'wouter';
import { useCommand, useConnections } from '../../api/queries.ts';
import { LongText } from '../../frames/LongText.tsx';
import { MessagesTab } from '../../messages/MessagesTab.tsx';
import { tabIn } from '../../traffic/ConnectionView.tsx';
import { Verdict } from '../../traffic/Verdict.tsx';
import { Callout } from '../../ui/Callout.tsx';
import { CloseCodeLink } from '../../ui/CloseCodeLink.tsx';
import { Loading } from '../../ui/Empty.tsx';
import { Facts } from '../../ui/Facts.tsx';
import { IconButton } from '../../ui/IconButton.tsx';
import { Quote } from '../../ui/Quote.tsx';
import { Split } from '../../ui/Split.tsx';
import { clockTime } from '../../ui/time.ts';
import { useUrlState } from '../../ui/useUrlState.ts';
import { Sender } from './Sender.tsx';

export const StateBadge = ({ client: { state } }: { client: ClientState }): ReactNode => (
  <span className={`badge tone-${state === 'open' ? 'good' : 'muted'}`}>{state}</span>
);

/** One test client: its conversation above, and what to send next below. */
export function ClientConsole({ client }: { client: ClientState }): ReactNode {
  const { connectionId, close, retryAt, error, refusal } = client;
  return (
    <section className="pane" aria-label="Test client">
      <Controls client={client} />
      {close && (
        <p className="client-ending wrap">
          Ended with <CloseCodeLink code={close.code} /> {close.reason && <Quote text={close.reason} />}{' '}
          {retryAt && `Connecting again at ${clockTime(retryAt)}.`}
        </p>
      )}
      <Split name="client" vertical firstSize="62%">
        <div className="pane">
          {error || refusal ? (
            <Failure client={client} />
          ) : (
            connectionId && <Conversation key={connectionId} id={connectionId} />
          )}
        </div>
        <Sender client={client} />
      </Split>
    </section>
  );
}

function Controls({ client }: { client: ClientState }): ReactNode {
  const { id, url, state, connectionId, bufferedBytes } = client;
  const command = useCommand((name: string) => [`/clients/${id}/${name}`, { method: 'POST' }]);
  const remove = useCommand(() => [`/clients/${id}`, { method: 'DELETE' }]);
  return (
    <div className="toolbar">
      <StateBadge client={client} />
      <code className="grow clip">{url}</code>
      <span className="muted small nowrap">{formatSize(bufferedBytes)} buffered</span>
      {connectionId && (
        <Link className="nowrap" href={`/traffic/${connectionId}`}>
          Open the recording
        </Link>
      )}
      {(state === 'closed' || state === 'waiting') && (
        <button type="button" onClick={() => command.mutate('reconnect')}>
          Reconnect
        </button>
      )}
      {state !== 'closed' && (
        <button type="button" onClick={() => command.mutate('close')}>
          Disconnect
        </button>
      )}
      <IconButton icon={X} label="Remove this client" onClick={() => remove.mutate()} />
    </div>
  );
}

function Failure({ client: { connectionId, error, refusal } }: { client: ClientState }): ReactNode {
  const recording = useConnections(1, `id:${connectionId}`);
  const connection = recording.data?.items[0];
  // The verdict stands above the refusal, which would jump if it were drawn first.
  if (recording.isPending) return <Loading />;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it.
    <section className="scroll padded stack" aria-label="Why it failed" tabIndex={0}>
      {error && <Callout tone="bad">{error}</Callout>}
      {connection && <Verdict connection={connection} />}
      {refusal && (
        <Callout tone="bad">
          <b>
            Refused with HTTP {refusal.status} {refusal.statusText}
          </b>
          <Facts className="mono" rows={refusal.headers} />
          <pre>
            <LongText text={refusal.body} step={1000} />
          </pre>
        </Callout>
      )}
    </section>
  );
}

/** Asks for a list, because the client is known a moment before its recording is. */
const useRecording = (id: string): Connection | undefined => useConnections(1, `id:${id}`).data?.items[0];

function Conversation({ id }: { id: string }): ReactNode {
  const connection = useRecording(id);
  useOtherTabsInTraffic(id);
  return connection ? <MessagesTab connection={connection} /> : <Loading />;
}

/** The Messages view links to a connection's other tabs, which only Traffic has. */
function useOtherTabsInTraffic(id: string): void {
  const [params, update] = useUrlState();
  const [, navigate] = useLocation();
  const tab = tabIn(params).id;
  const leave = useEffectEvent(() => {
    // So that Back returns here, and stays.
    update({ tab: 'messages', resend: null });
    navigate(`/traffic/${id}?${params}`);
  });
  useEffect(() => {
    if (tab !== 'messages') leave();
  }, [tab]);
}
