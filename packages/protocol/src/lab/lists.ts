import { encodeLatin1 } from '../bytes.ts';
import { PasteError } from './paste-error.ts';

/** The wrapping that languages print around a list of bytes. */
const WRAPPING =
  /^\s*(?:<(?:Slow)?Buffer\b|\{\s*"type":\s*"Buffer",\s*"data":|(?:new )?(?:Uint8Array(?:\(\d+\))?|Int8Array|Buffer(?:\.from)?|bytes|bytearray|byte ?\[\]|\[\](?:byte|uint8)|vec!)(?=\s*[([{]))|\.\.\. \d+ more (?:byte|item)s?|\(byte\)/g;

/** What `xxd -i` and Node's `ArrayBuffer` add. */
const DECLARATIONS =
  /^\s*(?:(?:static|const|unsigned) )*(?:char|uint8_t) \w+\[\d*\] =|\bunsigned int \w+ = \d+;|^\s*ArrayBuffer \{\s*\[Uint8Contents\]|\[?byteLength\]?: \d+/g;

const blank = (match: string): string => ' '.repeat(match.length);

/** The items of a list, each with its place in the text. */
const itemsOf = (text: string): RegExpExecArray[] => [
  ...text
    .replace(DECLARATIONS, blank)
    .replace(WRAPPING, blank)
    .matchAll(/[^\s,;:()[\]{}<>'"`]+/g),
];

export function readHex(text: string): Uint8Array {
  const bytes: number[] = [];
  const items = itemsOf(text.replaceAll('-', ' '));
  for (const { 0: item, index } of items) {
    const bad = /^(?:0x(?=[\da-f])|[\da-f])*/i.exec(item)?.[0].length ?? 0;
    if (bad < item.length) throw new PasteError(text, index + bad, 'a hex digit');
    for (const digits of item.split(/0x/i).filter(Boolean)) {
      const isOneByte = digits.length === 1 && (items.length > 1 || digits !== item);
      if (digits.length % 2 && !isOneByte)
        throw new PasteError(text, index + item.length, 'a second hex digit');
      for (let at = 0; at < digits.length; at += 2) bytes.push(Number.parseInt(digits.slice(at, at + 2), 16));
    }
  }
  return Uint8Array.from(bytes);
}

/** Negative numbers are Java's signed bytes. */
export function readDecimals(text: string): Uint8Array {
  return Uint8Array.from(itemsOf(text), ({ 0: item, index }) => {
    const bad = /^(?:0x[\da-f]+|-?\d+)?/i.exec(item)?.[0].length ?? 0;
    if (bad < item.length) throw new PasteError(text, index + bad, 'a decimal digit');
    if (Number(item) < -128 || Number(item) > 255)
      throw new PasteError(text, index, 'a byte from -128 to 255');
    return Number(item);
  });
}

export function readBase64(text: string): Uint8Array {
  const bad = /^\s*['"]?[\w+/\r\n-]*(?:=\s*){0,2}['"]?\s*/.exec(text)?.[0].length ?? 0;
  if (bad < text.length) throw new PasteError(text, bad, 'a base64 character');
  const digits = text
    .replace(/[\s='"]/g, '')
    .replaceAll('-', '+')
    .replaceAll('_', '/');
  if (digits.length % 4 === 1) throw new PasteError(text, text.trimEnd().length, 'another base64 character');
  return encodeLatin1(atob(digits));
}
