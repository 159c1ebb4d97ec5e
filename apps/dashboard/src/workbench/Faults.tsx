import { type Connection, describeFault, FAULT_LABELS, type Fault } from '@wstap/api';
import { describeCloseCode, type Side } from '@wstap/protocol';
import { Zap } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useAction } from '../api/queries.ts';
import { CloseFields } from '../frames/CloseFields.tsx';
import { ErrorCallout } from '../ui/Callout.tsx';
import { Card } from '../ui/Card.tsx';
import { Select } from '../ui/Form.tsx';
import { durationIn, TOWARD } from './fields.ts';

const COMMON_CODES = [1000, 1001, 1011, 1012, 1013, null];
export const LASTING = ['silence', 'swallow-pongs', 'swallow-close', 'latency'] as const;

export function activeFaults({ ending, faults = [], hasBreakpoint }: Connection): string[] {
  return ending ? [] : [...faults.map(describeFault), ...(hasBreakpoint ? ['Breakpoint'] : [])];
}

export function FaultBadges({ connection }: { connection: Connection }): ReactNode {
  return activeFaults(connection).map((text) => (
    <span key={text} className="badge tone-warning">
      <Zap /> {text}
    </span>
  ));
}

export function Endings({ connection: { id, unaware } }: { connection: Connection }): ReactNode {
  const [chosen, setTo] = useState<Side>('client');
  // Once one side has gone, only the other can be told anything.
  const to = unaware ?? chosen;
  const [own, setOwn] = useState({ code: '4000', reason: '' });
  const apply = useAction((body: Fault) => [`/connections/${id}/faults`, { body }]);
  const close = (code: number | null): void =>
    apply.mutate({ kind: 'close', to, code, reason: code === null ? '' : own.reason });
  return (
    <Card title="End it">
      <div className="row wrapping">
        {COMMON_CODES.map((code) => (
          <button key={code} type="button" title={describeCloseCode(code)} onClick={() => close(code)}>
            Close {code ?? 'with no code'}
          </button>
        ))}
        {(['drop', 'reset'] as const).map((kind) => (
          <button
            key={kind}
            type="button"
            title="Both sides are told 1006"
            onClick={() => apply.mutate({ kind })}
          >
            {FAULT_LABELS[kind]}
          </button>
        ))}
      </div>
      <details>
        <summary>Another code, a reason, or toward the server</summary>
        <div className="stack">
          <CloseFields draft={own} onChange={(patch) => setOwn({ ...own, ...patch })} />
          <div className="inline-form">
            <Select
              label="Send the Close to"
              choices={TOWARD}
              value={to}
              onChange={({ target }) => setTo(target.value as Side)}
            />
            <button type="button" onClick={() => close(own.code ? Number(own.code) : null)}>
              Send this Close
            </button>
          </div>
        </div>
      </details>
      <ErrorCallout error={apply.error} />
    </Card>
  );
}

export function Faults({ connection: { id, faults = [] } }: { connection: Connection }): ReactNode {
  const [latency, setLatency] = useState('500ms');
  const isOn = (kind: Fault['kind']): boolean => faults.some((fault) => fault.kind === kind);
  const toggle = useAction((kind: Fault['kind']) =>
    isOn(kind)
      ? [`/connections/${id}/faults/${kind}`, { method: 'DELETE' }]
      : [`/connections/${id}/faults`, { body: { kind, ms: durationIn(latency) } }],
  );
  return (
    <Card title="Faults">
      <div className="row wrapping">
        {LASTING.map((kind) => (
          <div key={kind} className="row">
            <button type="button" aria-pressed={isOn(kind)} onClick={() => toggle.mutate(kind)}>
              {FAULT_LABELS[kind]}
            </button>
            {kind === 'latency' && (
              <input
                aria-label="Latency"
                size={6}
                disabled={isOn(kind)}
                value={latency}
                onChange={({ target }) => setLatency(target.value)}
              />
            )}
          </div>
        ))}
      </div>
      <ErrorCallout error={toggle.error} />
    </Card>
  );
}
