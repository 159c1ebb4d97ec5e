import { encodeUtf8 } from '../bytes.ts';
import { PasteError } from './paste-error.ts';

const SINGLE: Record<string, number> = {
  a: 7,
  b: 8,
  t: 9,
  n: 10,
  v: 11,
  f: 12,
  r: 13,
  e: 27,
  '\\': 92,
  "'": 39,
  '"': 34,
  '/': 47,
  '?': 63,
};
const QUOTED = /^(\s*(?:bytearray\()?[bB]?(['"`]))(.*)\2\)?[,;]?\s*$/s;

/** `\ddd` is octal in C, Python and Perl, and decimal in Lua. */
export function readEscaped(text: string, radix: 8 | 10): Uint8Array {
  const [, opening = '', , body = text.replace(/\r?\n$/, '')] = QUOTED.exec(text) ?? [];
  const piece = new RegExp(
    String.raw`\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|[ux]\{([\da-fA-F]{1,5})\}|([0-${radix - 1}]{1,3})|(.?))|[^\\]+`,
    'gs',
  );
  const bytes: number[] = [];
  const append = (chars: string): void => {
    for (const byte of encodeUtf8(chars)) bytes.push(byte);
  };
  for (const { 0: whole, 1: hex, 2: unit, 3: point, 4: digits, 5: letter, index } of body.matchAll(piece)) {
    const at = opening.length + index;
    if (letter !== undefined) {
      const byte = SINGLE[letter];
      if (byte === undefined) throw new PasteError(text, at + 1, 'an escape such as \\x88');
      bytes.push(byte);
    } else if (whole.startsWith('\\')) {
      const value = digits ? Number.parseInt(digits, radix) : Number.parseInt(hex ?? unit ?? point ?? '', 16);
      if (digits && value > 255) throw new PasteError(text, at + 1, 'a byte up to 255');
      // Bytes that were logged as a string come out as \u0088.
      if (value <= 255) bytes.push(value);
      else append(String.fromCodePoint(value));
    } else append(whole);
  }
  return Uint8Array.from(bytes);
}

/** A string literal that Python, JavaScript and a shell's `$'…'` all read as these bytes. */
export const toEscaped = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => {
    const char = String.fromCharCode(byte);
    return /[ -~]/.test(char) && !/['"\\]/.test(char) ? char : `\\x${byte.toString(16).padStart(2, '0')}`;
  }).join('');
