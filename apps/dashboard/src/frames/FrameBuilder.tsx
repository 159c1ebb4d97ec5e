import { Opcode, opcodeName } from '@wstap/protocol';
import type { ReactNode } from 'react';
import { Editor } from '../ui/editor/Editor.tsx';
import { Checkbox, type Choice, Select } from '../ui/Form.tsx';
import { CloseFields } from './CloseFields.tsx';
import { type FrameDraft, MAX_EDITABLE_LENGTH } from './draft.ts';

const OPCODES = [1, 2, 8, 9, 10, 0, 3, 4, 5, 6, 7, 11, 12, 13, 14, 15].map(
  (opcode): Choice => [opcode, `${opcodeName(opcode)} (${opcode})`],
);
const NOTATIONS: Choice[] = [
  ['text', 'Text'],
  ['escaped', 'Text with \\x escapes'],
  ['hex', 'Hex'],
  ['base64', 'Base64'],
];
const RSV_BITS = [
  ['RSV1', 4],
  ['RSV2', 2],
  ['RSV3', 1],
] as const;

interface Props {
  draft: FrameDraft;
  onChange(patch: Partial<FrameDraft>): void;
  /** On Ctrl+Enter in the payload. */
  onSubmit?(): void;
  takesFocus?: boolean;
}

/** The fields of a frame. It lets an invalid one be made; judging it is for the caller. */
export function FrameBuilder({ draft, onChange, onSubmit, takesFocus }: Props): ReactNode {
  const isClose = draft.opcode === Opcode.CLOSE;
  return (
    <>
      <div className="fields">
        <Select
          label="Opcode"
          choices={OPCODES}
          value={draft.opcode}
          onChange={({ target }) => onChange({ opcode: Number(target.value) })}
        />
        {!isClose && (
          <Select
            label="Written as"
            choices={NOTATIONS}
            value={draft.notation}
            onChange={({ target }) => onChange({ notation: target.value as FrameDraft['notation'] })}
          />
        )}
      </div>
      {isClose ? (
        <CloseFields draft={draft} onChange={onChange} />
      ) : draft.payload.length > MAX_EDITABLE_LENGTH ? (
        <p className="muted">
          The payload is too long to edit here, and is used as it is.{' '}
          <button type="button" className="link" onClick={() => onChange({ payload: '' })}>
            Clear it
          </button>
        </p>
      ) : (
        <div className="field">
          <span className="field-label" aria-hidden>
            Payload
          </span>
          <Editor
            label="Payload"
            value={draft.payload}
            hint={draft.notation === 'text' ? undefined : ''}
            takesFocus={takesFocus}
            onChange={(payload) => onChange({ payload })}
            onSubmit={onSubmit}
          />
        </div>
      )}
      <div className="row wrapping flags">
        <Checkbox
          label="FIN"
          checked={draft.fin}
          onChange={({ target }) => onChange({ fin: target.checked })}
        />
        {RSV_BITS.map(([label, bit]) => (
          <Checkbox
            key={bit}
            label={label}
            checked={(draft.rsv & bit) !== 0}
            onChange={() => onChange({ rsv: draft.rsv ^ bit })}
          />
        ))}
      </div>
    </>
  );
}
