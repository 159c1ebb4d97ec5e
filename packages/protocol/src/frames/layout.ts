import { toHex } from '../bytes.ts';
import { extendedLengthBytes, LENGTH_MARKER } from './length.ts';
import { MASK_LENGTH } from './mask.ts';
import { opcodeName } from './opcodes.ts';
import type { WireFrame } from './wire-frame.ts';

export interface FrameField {
  id:
    | 'fin'
    | 'rsv'
    | 'opcode'
    | 'masked'
    | 'length'
    | 'extended-length'
    | 'mask'
    | 'code'
    | 'reason'
    | 'payload';
  label: string;
  /** Counted from the frame's first bit. */
  firstBit: number;
  bits: number;
  value: string;
}

/** Where each field of a frame sits. Fields that an incomplete frame does not reach are left out. */
export function frameLayout(frame: WireFrame): FrameField[] {
  const fields: FrameField[] = [];
  const availableBits = (frame.end - frame.start) * 8;
  let at = 0;
  const add = (id: FrameField['id'], label: string, bits: number, value: () => string): void => {
    if (bits > 0 && at < availableBits) {
      const whole = at + bits <= availableBits || id === 'payload' || id === 'reason';
      fields.push({
        id,
        label,
        firstBit: at,
        bits: Math.min(bits, availableBits - at),
        value: whole ? value() : 'cut off',
      });
    }
    at += bits;
  };
  const { lengthForm, length } = frame;
  const exactLength = (): string =>
    String(lengthForm === 64 ? frame.view.getBigUint64(frame.start + 2) : length);

  add('fin', 'FIN', 1, () => (frame.fin ? '1' : '0'));
  add('rsv', 'RSV', 3, () => frame.rsv.toString(2).padStart(3, '0'));
  add('opcode', 'Opcode', 4, () => `${frame.opcode} ${opcodeName(frame.opcode)}`);
  add('masked', 'Mask', 1, () => (frame.masked ? '1' : '0'));
  add('length', 'Length', 7, () => String(lengthForm === 7 ? length : LENGTH_MARKER[lengthForm]));
  add('extended-length', `${lengthForm}-bit length`, extendedLengthBytes(lengthForm) * 8, exactLength);
  add('mask', 'Masking key', frame.masked ? MASK_LENGTH * 8 : 0, () => toHex(frame.mask ?? frame.wire));
  if (opcodeName(frame.opcode) === 'close' && length >= 2) {
    const [high = 0, low = 0] = frame.payloadPrefix(2);
    add('code', 'Close code', 16, () => String(high * 256 + low));
    add('reason', 'Reason', (length - 2) * 8, () => `${length - 2} B`);
  } else {
    add('payload', 'Payload', length * 8, () => `${exactLength()} B`);
  }
  return fields;
}
