import { viewOf } from '../bytes.ts';
import { extendedLengthBytes, LENGTH_MARKER, type LengthForm } from './length.ts';
import { applyMask, keyByte, MASK_LENGTH } from './mask.ts';

/**
 * A frame, read in place from the bytes that it arrived in. Any bytes read as a frame, valid or not,
 * and a frame may be incomplete: see `missing`.
 */
export class WireFrame {
  readonly fin: boolean;
  /** RSV1 to RSV3 as one number: RSV1 is 4. */
  readonly rsv: number;
  readonly opcode: number;
  readonly masked: boolean;
  readonly lengthForm: LengthForm;
  readonly headerLength: number;
  /** The declared payload length. Above 2^53 it is the nearest double. */
  readonly length: number;
  /** Where the frame's bytes stop in `source`. */
  readonly end: number;

  /** Reads the frame at `start`, as far as `limit`. `view` is a view of `source`, shared between frames. */
  constructor(
    readonly source: Uint8Array,
    readonly start = 0,
    limit = source.length,
    readonly view: DataView = viewOf(source),
  ) {
    const first = source[start] ?? 0;
    const second = start + 1 < limit ? (source[start + 1] ?? 0) : 0;
    const shortLength = second & 0x7f;
    this.fin = first >= 0x80;
    this.rsv = (first >> 4) & 0b111;
    this.opcode = first & 0x0f;
    this.masked = second >= 0x80;
    this.lengthForm = shortLength < LENGTH_MARKER[16] ? 7 : shortLength === LENGTH_MARKER[16] ? 16 : 64;

    const lengthEnd = start + 2 + extendedLengthBytes(this.lengthForm);
    this.headerLength = lengthEnd - start + (this.masked ? MASK_LENGTH : 0);
    if (this.lengthForm === 7) this.length = shortLength;
    else if (lengthEnd > limit) this.length = 0;
    else if (this.lengthForm === 16) this.length = view.getUint16(start + 2);
    else this.length = view.getUint32(start + 2) * 2 ** 32 + view.getUint32(start + 6);
    this.end = Math.min(limit, start + this.headerLength + this.length);
  }

  get hasWholeHeader(): boolean {
    return this.start + this.headerLength <= this.end;
  }

  get payloadStart(): number {
    return Math.min(this.end, this.start + this.headerLength);
  }

  /** How many of the frame's bytes are not here. A lower bound while the header is incomplete. */
  get missing(): number {
    return this.headerLength + this.length - (this.end - this.start);
  }

  /** The masking key as a big-endian number, or 0, which masks nothing. */
  get maskKey(): number {
    return this.masked && this.hasWholeHeader ? this.view.getInt32(this.payloadStart - MASK_LENGTH) : 0;
  }

  get mask(): Uint8Array | null {
    if (!this.masked || !this.hasWholeHeader) return null;
    return this.source.subarray(this.payloadStart - MASK_LENGTH, this.payloadStart);
  }

  /** The bytes as they were sent. */
  get wire(): Uint8Array {
    return this.source.subarray(this.start, this.end);
  }

  /** The unmasked payload. */
  get payload(): Uint8Array {
    return this.payloadPrefix(this.length);
  }

  payloadPrefix(maxBytes: number): Uint8Array {
    const bytes = this.source.subarray(this.payloadStart, Math.min(this.end, this.payloadStart + maxBytes));
    return this.masked ? applyMask(new Uint8Array(bytes), this.maskKey) : bytes;
  }
}

/** Writes the unmasked payload to the start of `target`, allocating nothing. */
export function unmaskInto(target: DataView, { view, payloadStart, end, maskKey }: WireFrame): void {
  const length = end - payloadStart;
  let at = 0;
  for (; at + 4 <= length; at += 4) target.setInt32(at, view.getInt32(payloadStart + at) ^ maskKey);
  for (; at < length; at++) target.setUint8(at, view.getUint8(payloadStart + at) ^ keyByte(maskKey, at));
}
