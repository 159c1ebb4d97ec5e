import { describeWaiting, type Tap, type Waiting } from '@wstap/api';
import { Globe, Plus, X, Zap } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useAction, useForwardProxy, useTaps } from '../../api/queries.ts';
import { Confirm } from '../../ui/Confirm.tsx';
import { CopyButton } from '../../ui/CopyButton.tsx';
import { IconButton } from '../../ui/IconButton.tsx';
import { TapFaultDialog } from '../../workbench/TapFaultDialog.tsx';
import { AddTapDialog } from './AddTapDialog.tsx';
import { ForwardRow } from './ForwardProxy.tsx';
import { StartProxyDialog } from './StartProxyDialog.tsx';

export function TapList(): ReactNode {
  const { data: taps = [] } = useTaps();
  const [adding, setAdding] = useState(false);
  const { data: proxy } = useForwardProxy();
  const [startingProxy, setStartingProxy] = useState(false);
  return (
    <section className="tap-list" aria-label="Taps">
      <div className="row">
        <h2 className="eyebrow grow">Taps</h2>
        {!proxy && (
          <IconButton icon={Globe} label="Start the forward proxy" onClick={() => setStartingProxy(true)} />
        )}
        <IconButton icon={Plus} label="New tap" onClick={() => setAdding(true)} />
      </div>
      {taps.map((tap) => (
        <div key={tap.id}>
          <TapRow tap={tap} />
          {tap.waiting && <PlainRequests waiting={tap.waiting} />}
        </div>
      ))}
      <ForwardRow />
      {adding && <AddTapDialog onClose={() => setAdding(false)} />}
      {startingProxy && <StartProxyDialog onClose={() => setStartingProxy(false)} />}
    </section>
  );
}

function PlainRequests({ waiting }: { waiting: Waiting }): ReactNode {
  const first = waiting.requests - waiting.recent.length;
  const numbered = waiting.recent.map((request, at) => ({ ...request, number: first + at }));
  return (
    <div className="plain-requests small">
      <p className="toned tone-warning">{describeWaiting(waiting)}</p>
      {numbered.map(({ number, method, path, status }) => (
        <p key={number} className="row mono muted">
          <span className="grow clip" title={path}>
            {method} {path}
          </span>
          {status}
        </p>
      ))}
    </div>
  );
}

function TapRow({ tap }: { tap: Tap }): ReactNode {
  const [faulting, setFaulting] = useState(false);
  const [removing, setRemoving] = useState(false);
  const remove = useAction(() => [`/taps/${tap.id}`, { method: 'DELETE' }]);
  return (
    <div className="tap-row">
      <div className="grow">
        <p className="mono clip">{tap.url}</p>
        <p className="muted small clip" title={tap.target}>
          to {tap.demo ? 'the demo server' : tap.target}
          {tap.insecure && ', unverified'}
          {tap.keepHost && ', Host kept'}
          {tap.node !== 'local' && `, on ${tap.node}`}
        </p>
        {tap.problem && <p className="toned tone-bad small">{tap.problem}</p>}
      </div>
      <CopyButton label={`Copy ${tap.url}`} text={() => tap.url} />
      <IconButton
        icon={Zap}
        label="Apply a fault to new connections"
        aria-pressed={tap.rule !== null}
        onClick={() => setFaulting(true)}
      />
      {faulting && <TapFaultDialog tap={tap} onClose={() => setFaulting(false)} />}
      <IconButton icon={X} label={`Remove ${tap.url}`} onClick={() => setRemoving(true)} />
      {removing && (
        <Confirm title="Remove this tap?" verb="Remove" action={remove} onClose={() => setRemoving(false)}>
          Its open connections are dropped.{' '}
          {tap.demo ? "The demo's recordings go with it." : 'What it recorded stays.'}
        </Confirm>
      )}
    </div>
  );
}
