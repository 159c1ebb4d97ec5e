import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { request } from '../api/client.ts';
import { useCan, useSessionId } from '../team/membership.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { download } from '../ui/download.ts';
import { Checkbox, Form, type FormValues, Select } from '../ui/Form.tsx';

const FORMATS = [
  ['wstap', 'wstap: everything, to open in wstap'],
  ['har', 'HAR: messages, for browser tools'],
  ['pcapng', 'pcapng: frames, for Wireshark'],
] as const;

/** Without a `connection`, exports the session. */
export function ExportDialog({ connection, onClose }: { connection?: string; onClose(): void }): ReactNode {
  const what = connection ? 'connection' : 'session';
  const session = useSessionId();
  const save = useMutation({
    async mutationFn({ format, credentials }: FormValues) {
      download(
        `${what}.${format}`,
        await (await request('/export', { query: { format, credentials, connection, session } })).blob(),
      );
    },
    onSuccess: onClose,
  });
  return (
    <Dialog title={`Export this ${what}`} onClose={onClose}>
      <Form submitLabel="Export" action={save} onSubmit={save.mutate} onCancel={onClose}>
        <Select
          name="format"
          label="Format"
          choices={FORMATS}
          hint="Credentials in headers, URLs and subprotocols are redacted. Payloads are not."
        />
        {useCan('owner') && <Checkbox name="credentials" value="true" label="Keep the credentials" />}
      </Form>
    </Dialog>
  );
}
