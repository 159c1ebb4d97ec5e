import { isUtf8 } from '@wstap/protocol';
import iconv from 'iconv-lite';

export type UnicodeEncoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be';

/** From a byte-order mark or, without one, from where the zeros of the first ASCII character fall. */
export function unicodeEncodingOf([a, b, c, d]: Uint8Array): UnicodeEncoding {
  const littleEndian = (a === 0xff && b === 0xfe) || (a !== 0 && b === 0);
  if (littleEndian) return c === 0 && d === 0 ? 'utf-32le' : 'utf-16le';
  if (a === 0 && b === 0) return 'utf-32be';
  return a === 0 || (a === 0xfe && b === 0xff) ? 'utf-16be' : 'utf-8';
}

/** Decodes a text file. `guessed` says that it is not Unicode, and was read as Windows-1252. */
export function decodeTextFile(bytes: Uint8Array): { text: string; guessed: boolean } {
  const encoding = unicodeEncodingOf(bytes);
  const guessed = encoding === 'utf-8' && !isUtf8(bytes);
  const text = iconv.decode(Buffer.from(bytes), guessed ? 'windows-1252' : encoding);
  return { text: text.replace(/^\ufeff+/, ''), guessed };
}
