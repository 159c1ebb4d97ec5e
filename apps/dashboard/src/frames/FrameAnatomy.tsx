import './frames.css';
import { type FrameField, frameLayout, toHex, type WireFrame } from '@wstap/protocol';
import { type MouseEvent, type ReactNode, useState } from 'react';

const BYTES_SHOWN = 22;
/** The bytes whose fields are narrower than a byte. */
const PACKED_BYTES = 2;

export interface FieldSelection {
  fields: FrameField[];
  selected: FrameField | undefined;
  select(id: FrameField['id']): void;
  /** Selects the field that holds the bit. */
  selectBit(bit: number): void;
  isByteLit(position: number): boolean;
}

const holds = (field: FrameField | undefined, firstBit: number, bits = 1): boolean =>
  field !== undefined && firstBit < field.firstBit + field.bits && firstBit + bits > field.firstBit;

export function useFieldSelection(frame: WireFrame): FieldSelection {
  const [id, setId] = useState<FrameField['id'] | null>(null);
  const fields = frameLayout(frame);
  const selected = fields.find((field) => field.id === id);
  return {
    fields,
    selected,
    select: (next) => setId(next === id ? null : next),
    selectBit: (bit) => setId(fields.find((field) => holds(field, bit))?.id ?? null),
    isByteLit: (position) => holds(selected, position * 8, 8),
  };
}

/** One handler serves every byte. The keyboard reaches the same choices through the field buttons. */
export const pickFromData =
  (pick: (at: number) => void) =>
  (event: MouseEvent): void => {
    const { at } = (event.target as HTMLElement).dataset;
    if (at !== undefined) pick(Number(at));
  };

/** A frame's header fields over its first bytes. Choosing either lights the other. */
export function FrameAnatomy({
  frame,
  selection,
}: {
  frame: WireFrame;
  selection: FieldSelection;
}): ReactNode {
  const { fields, selected, select, selectBit, isByteLit } = selection;
  const { wire } = frame;
  return (
    <div className="anatomy">
      <div className="anatomy-fields">
        {fields.map(({ id, label, value }) => (
          <button key={id} type="button" aria-pressed={id === selected?.id} onClick={() => select(id)}>
            <span>{label}</span>
            <code>{value}</code>
          </button>
        ))}
      </div>
      <figure
        className="anatomy-bytes"
        aria-label="First bytes on the wire"
        onPointerDown={pickFromData(selectBit)}
      >
        {[...wire.subarray(0, BYTES_SHOWN).entries()].map(([position, byte]) => (
          <div key={position} className="anatomy-byte">
            <span data-at={position * 8 + 7} className={isByteLit(position) ? 'lit' : undefined}>
              {toHex(Uint8Array.of(byte))}
            </span>
            {position < PACKED_BYTES && (
              <span className="bits">
                {[0, 1, 2, 3, 4, 5, 6, 7].map((bit) => (
                  <span
                    key={bit}
                    data-at={position * 8 + bit}
                    className={holds(selected, position * 8 + bit) ? 'lit' : undefined}
                  >
                    {(byte >> (7 - bit)) & 1}
                  </span>
                ))}
              </span>
            )}
          </div>
        ))}
        {wire.length > BYTES_SHOWN && <span className="muted">…</span>}
      </figure>
    </div>
  );
}
