import { FAULT_LABELS, type Tap } from '@wstap/api';
import { type ReactNode, useState } from 'react';
import { useAction } from '../api/queries.ts';
import { CloseFields } from '../frames/CloseFields.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { type Choice, Form, type FormValues, Input, Select } from '../ui/Form.tsx';
import { durationIn, numberIn } from './fields.ts';

const KINDS: Choice[] = [...Object.entries(FAULT_LABELS), ['refuse', 'Refuse the upgrade']];

export function TapFaultDialog({ tap, onClose }: { tap: Tap; onClose(): void }): ReactNode {
  const [kind, setKind] = useState('close');
  const [close, setClose] = useState({ code: '1012', reason: '' });
  const save = useAction(({ status, latency, afterSeconds, afterMessages }: FormValues) => {
    const fault = {
      kind,
      code: close.code ? Number(close.code) : null,
      reason: close.code && close.reason,
      ms: durationIn(latency),
    };
    const body =
      kind === 'refuse'
        ? { refuse: numberIn(status) }
        : {
            fault,
            afterSeconds: afterSeconds ? Number(afterSeconds) : undefined,
            afterMessages: numberIn(afterMessages),
          };
    return [`/taps/${tap.id}/rule`, { method: 'PUT', body }];
  });
  return (
    <Dialog title="Apply a fault to every new connection" onClose={onClose}>
      <Form
        submitLabel="Apply"
        action={save}
        onSubmit={(values) => save.mutate(values, { onSuccess: onClose })}
        onCancel={onClose}
      >
        <Select label="Fault" choices={KINDS} value={kind} onChange={({ target }) => setKind(target.value)} />
        {kind === 'close' && (
          <CloseFields draft={close} onChange={(patch) => setClose({ ...close, ...patch })} />
        )}
        {kind === 'latency' && <Input name="latency" label="Latency" defaultValue="500ms" required />}
        {kind === 'refuse' ? (
          <Input
            name="status"
            label="HTTP status"
            type="number"
            min={200}
            max={599}
            defaultValue={503}
            required
          />
        ) : (
          <div className="fields">
            <Input
              name="afterSeconds"
              label="After seconds"
              type="number"
              min={0}
              step="any"
              placeholder="at once"
            />
            <Input name="afterMessages" label="Or after messages" type="number" min={1} />
          </div>
        )}
      </Form>
    </Dialog>
  );
}
