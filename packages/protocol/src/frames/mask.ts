import { viewOf } from '../bytes.ts';

export const MASK_LENGTH = 4;

/** Masks or unmasks in place (RFC 6455 5.3). `key` is the four key bytes as a big-endian number. */
export function applyMask(bytes: Uint8Array, key: number): Uint8Array {
  let at = 0;
  // A view costs more than it saves on a short payload.
  if (bytes.length > 64) {
    const view = viewOf(bytes);
    for (; at + 4 <= bytes.length; at += 4) view.setInt32(at, view.getInt32(at) ^ key);
  }
  for (; at < bytes.length; at++) bytes[at] = (bytes[at] ?? 0) ^ keyByte(key, at);
  return bytes;
}

export const keyByte = (key: number, position: number): number => (key >>> (24 - 8 * (position & 3))) & 0xff;

export const randomMask = (): Uint8Array => crypto.getRandomValues(new Uint8Array(MASK_LENGTH));
