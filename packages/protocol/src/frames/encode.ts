import { NO_BYTES, toBytes, viewOf } from '../bytes.ts';
import { extendedLengthBytes, LENGTH_MARKER, type LengthForm, shortestLengthForm } from './length.ts';
import { applyMask, MASK_LENGTH } from './mask.ts';

export interface FrameInit {
  opcode: number;
  /** A string is sent as UTF-8. */
  payload?: Uint8Array | string;
  fin?: boolean;
  rsv?: number;
  /** Four bytes. Frames to a server need one; see `randomMask`. */
  mask?: Uint8Array | null;
  /** The shortest that fits, unless given. */
  lengthForm?: LengthForm;
}

/** Encodes any frame that the header can express, whether or not the protocol allows it. */
export function encodeFrame(init: FrameInit): Uint8Array {
  const { opcode, fin = true, rsv = 0, mask } = init;
  const payload = toBytes(init.payload ?? NO_BYTES);
  const form = init.lengthForm ?? shortestLengthForm(payload.length);
  requireBits('opcode', opcode, 4);
  requireBits('rsv', rsv, 3);
  if (mask && mask.length !== MASK_LENGTH) {
    throw new RangeError(`A mask is ${MASK_LENGTH} bytes, not ${mask.length}.`);
  }
  if (form < shortestLengthForm(payload.length)) {
    throw new RangeError(`A payload of ${payload.length} bytes does not fit a ${form}-bit length.`);
  }

  const maskStart = 2 + extendedLengthBytes(form);
  const payloadStart = maskStart + (mask ? MASK_LENGTH : 0);
  const frame = new Uint8Array(payloadStart + payload.length);
  const view = viewOf(frame);
  frame[0] = (fin ? 0x80 : 0) | (rsv << 4) | opcode;
  frame[1] = (mask ? 0x80 : 0) | (form === 7 ? payload.length : LENGTH_MARKER[form]);
  if (form === 16) view.setUint16(2, payload.length);
  if (form === 64) view.setBigUint64(2, BigInt(payload.length));
  frame.set(payload, payloadStart);
  if (mask) {
    frame.set(mask, maskStart);
    applyMask(frame.subarray(payloadStart), view.getInt32(maskStart));
  }
  return frame;
}

function requireBits(field: string, value: number, bits: number): void {
  if (!Number.isInteger(value) || value < 0 || value >= 2 ** bits) {
    throw new RangeError(`${field} must be a whole number from 0 to ${2 ** bits - 1}, not ${value}.`);
  }
}
