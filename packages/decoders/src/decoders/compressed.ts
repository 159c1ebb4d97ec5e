import { unzipSync } from 'node:zlib';
import { formatSize } from '@wstap/protocol';
import { DECODER_LIMITS, type Decoder, LimitError } from '../decoder.ts';
import { words } from '../values.ts';

const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;
export const isCompressed = (bytes: Uint8Array): boolean =>
  isGzip(bytes) || (bytes[0] === 0x78 && (0x7800 + (bytes[1] ?? 0)) % 31 === 0);

export function decompress(bytes: Uint8Array): Buffer {
  try {
    return unzipSync(bytes, { maxOutputLength: DECODER_LIMITS.bytes });
  } catch (error) {
    throw error instanceof RangeError
      ? new LimitError(`it inflates to more than ${formatSize(DECODER_LIMITS.bytes)}`)
      : error;
  }
}

export const compressed: Decoder = {
  id: 'gzip',
  label: 'gzip or zlib',
  suits: ({ bytes, text }) => text === null && (isGzip(bytes) ? 'yes' : isCompressed(bytes) && 'maybe'),
  async decode({ bytes }, inner) {
    const content = await inner(decompress(bytes));
    return { ...content, preview: words(isGzip(bytes) ? 'gzip' : 'zlib', content.preview) };
  },
};
