import { describeCloseCode, encodeUtf8, MAX_REASON_BYTES, STANDARD_CODES } from '@wstap/protocol';
import type { ReactNode } from 'react';
import { useTeamCodes } from '../api/queries.ts';
import { Input, Select } from '../ui/Form.tsx';
import type { FrameDraft } from './draft.ts';

type CloseDraft = Pick<FrameDraft, 'code' | 'reason'>;

interface Props {
  draft: CloseDraft;
  onChange(patch: Partial<CloseDraft>): void;
}

export function CloseFields({ draft: { code, reason }, onChange }: Props): ReactNode {
  const named = new Map([
    ['', 'No code'],
    ...Object.keys(STANDARD_CODES).map((known) => [known, describeCloseCode(Number(known))] as const),
    ...useTeamCodes().map((own) => [String(own.code), `${own.code} ${own.name}`] as const),
  ]);
  if (!named.has(code)) named.set(code, 'Another number');
  const used = encodeUtf8(reason).length;
  return (
    <>
      <div className="fields">
        <Select
          label="Close code"
          choices={[...named]}
          value={code}
          onChange={({ target }) => onChange({ code: target.value })}
        />
        <Input
          label="Number"
          inputMode="numeric"
          value={code}
          onChange={({ target }) => onChange({ code: target.value.trim() })}
        />
      </div>
      <Input
        label="Reason"
        value={code ? reason : ''}
        disabled={!code}
        onChange={({ target }) => onChange({ reason: target.value })}
        hint={
          code ? (
            <span className={used > MAX_REASON_BYTES ? 'toned tone-bad' : undefined}>
              {used} of {MAX_REASON_BYTES} bytes
            </span>
          ) : (
            'A reason needs a code.'
          )
        }
      />
    </>
  );
}
