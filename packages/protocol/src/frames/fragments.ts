import { concatBytes, toBytes } from '../bytes.ts';
import type { Side } from '../side.ts';
import { encodeFrame, type FrameInit } from './encode.ts';
import { randomMask } from './mask.ts';
import { Opcode } from './opcodes.ts';

/** Encodes a payload as frames of at most `size` bytes, masked as that sender must. */
export function encodeFragments(
  from: Side,
  { opcode, payload = '', fin = true, rsv }: Omit<FrameInit, 'mask'>,
  size = Number.MAX_SAFE_INTEGER,
): Uint8Array {
  const bytes = toBytes(payload);
  const count = Math.max(1, Math.ceil(bytes.length / size));
  return concatBytes(
    Array.from({ length: count }, (_, at) =>
      encodeFrame({
        ...(at === 0 ? { opcode, rsv } : { opcode: Opcode.CONTINUATION }),
        fin: fin && at === count - 1,
        mask: from === 'client' ? randomMask() : null,
        payload: bytes.subarray(at * size, (at + 1) * size),
      }),
    ),
  );
}
