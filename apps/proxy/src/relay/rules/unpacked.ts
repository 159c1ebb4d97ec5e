import { isUtf8 } from 'node:buffer';
import { unwrap } from '../../secrets/compression.ts';
import { asJson, CBOR, MESSAGE_PACK } from '../../secrets/packed-values.ts';

/** The JSON that a binary message holds: plainly, as MessagePack or CBOR, or compressed. Otherwise null. */
export function unpacked(message: Uint8Array, subprotocol: string): string | null {
  const sent = Buffer.from(message.buffer, message.byteOffset, message.length);
  const wrapped = unwrap(sent);
  if (wrapped === 'unreadable') return null;
  const bytes = wrapped?.content ?? sent;
  for (const packing of /cbor/i.test(subprotocol) ? [CBOR] : [MESSAGE_PACK, CBOR]) {
    const root = packing.read(bytes);
    if (root) return asJson(bytes, root, packing);
  }
  const mayBeText = wrapped !== null || /^[[{]/.test(bytes.toString('latin1', 0, 1));
  return mayBeText && isUtf8(bytes) ? bytes.toString() : null;
}
