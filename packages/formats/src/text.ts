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

/** Decodes a text file. There is a `warning` when it is not valid Unicode, so that its letters are a guess. */
export function decodeTextFile(bytes: Uint8Array): { text: string; warning: string | null } {
  const encoding = unicodeEncodingOf(bytes);
  const decode = (name: UnicodeEncoding | 'windows-1252'): string =>
    iconv.decode(Buffer.from(bytes), name).replace(/^\ufeff+/, '');
  const text = decode(encoding);
  if (encoding !== 'utf-8' || isUtf8(bytes)) return { text, warning: null };
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return count(/[\u0080-\ufffc]/g) > count(/\ufffd/g)
    ? { text, warning: 'The file has bytes that are not UTF-8. Each was read as \ufffd.' }
    : {
        text: decode('windows-1252'),
        warning:
          'The file is not Unicode, and was read as Windows-1252. If letters look wrong, save it as UTF-8.',
      };
}
