export const NO_BYTES: Uint8Array = new Uint8Array(0);

const encoder = new TextEncoder();
// A byte-order mark is payload like any other character, so it is kept.
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export const encodeUtf8 = (text: string): Uint8Array => encoder.encode(text);

/** Invalid sequences become U+FFFD. */
export const decodeUtf8 = (bytes: Uint8Array): string => decoder.decode(bytes);

export const toBytes = (data: Uint8Array | string): Uint8Array =>
  typeof data === 'string' ? encodeUtf8(data) : data;

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** One character for each byte. TextDecoder's "latin1" is really windows-1252, which is not that. */
export function decodeLatin1(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 8192)
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + 8192));
  return text;
}

export function encodeLatin1(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

export const toBase64 = (bytes: Uint8Array): string => btoa(decodeLatin1(bytes));

export const toHex = (bytes: Uint8Array, separator = ' '): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(separator);

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/** Collects copies of bytes, and keeps only the first `limit` of them. */
export class ByteCollector {
  length = 0;
  overflowed = false;
  private storage = NO_BYTES;

  constructor(private readonly limit: number) {}

  get bytes(): Uint8Array {
    return this.storage.subarray(0, this.length);
  }

  /** `expected` is a guess at the final length, which saves growing in steps. */
  append(bytes: Uint8Array, expected = 0): void {
    const kept = Math.min(bytes.length, this.limit - this.length);
    if (kept < bytes.length) this.overflowed = true;
    const needed = this.length + kept;
    if (needed > this.storage.length) {
      const grown = new Uint8Array(Math.min(this.limit, Math.max(needed, expected, this.storage.length * 2)));
      if (this.length > 0) grown.set(this.bytes);
      this.storage = grown;
    }
    this.storage.set(kept < bytes.length ? bytes.subarray(0, kept) : bytes, this.length);
    this.length = needed;
  }

  /** Hands over what was collected, and starts again. */
  take(): Uint8Array {
    const { bytes } = this;
    this.storage = NO_BYTES;
    this.length = 0;
    this.overflowed = false;
    return bytes;
  }
}
