import { PasteError } from './paste-error.ts';

const BYTES_PER_LINE = 16;
const MAX_REPEATED_BYTES = 16 * 1024 * 1024;
const OFFSET = /^\s*(?:0x)?([\da-f]{4,16})(?::\s*|\s+|$)/i;

/** A dump starts each line with an offset: one with a colon, or a round one that stands apart. */
export const looksLikeDump = (text: string): boolean =>
  /^\s*(?:(?:0x)?[\da-f]{3,15}0:\s+[\da-f]{2}|0{4,}\s+[\da-f]{2}|[\da-f]{3,7}0\s{2,}[\da-f]{2}\s)/i.test(
    text,
  );

/** Reads xxd, hexdump, od, tcpdump and Wireshark dumps. */
export function readDump(text: string): Uint8Array {
  const bytes: number[] = [];
  let previous: number[] = [];
  let repeats = false;
  let firstOffset: number | undefined;
  // Plain hexdump has 7-digit offsets and prints little-endian words; od counts in octal.
  const swapped = /^\s*[\da-f]{7} [\da-f]{4}\b/i.test(text);
  const radix =
    /^\s*0{7} /.test(text) &&
    !/^\s*0000010 /m.test(text) &&
    /^\s*0000020\b/m.test(text) &&
    !text.includes('*')
      ? 8
      : 16;

  for (const { 0: line, index } of text.matchAll(/[^\r\n]*\S[^\r\n]*/g)) {
    if (line.trim() === '*') {
      repeats = true;
      continue;
    }
    const [lead, digits] = OFFSET.exec(line) ?? [];
    if (!lead || !digits) throw new PasteError(text, index + line.search(/\S/), 'an offset');
    firstOffset ??= Number.parseInt(digits, radix);
    const offset = Number.parseInt(digits, radix) - firstOffset;
    while (repeats && previous.length > 0 && bytes.length < Math.min(offset, MAX_REPEATED_BYTES))
      bytes.push(...previous);
    repeats = false;
    const rest = line.slice(lead.length).trimEnd();
    // A last line with only an offset gives the length, which tells a padded word from a whole one.
    if (!rest && swapped && offset === bytes.length - 1) bytes.pop();
    previous = readLine(rest, swapped, (at) => new PasteError(text, index + lead.length + at, 'a hex byte'));
    bytes.push(...previous);
  }
  return Uint8Array.from(bytes);
}

/** The column of characters at the end may itself look like hex, so it is told apart by where it stands. */
function readLine(line: string, swapped: boolean, refuse: (at: number) => PasteError): number[] {
  const bytes: number[] = [];
  const group = /(\s*)((?:[\da-f]{2}){1,4})(?=\s|$)/iy;
  let end = 0;
  for (let match = group.exec(line); match; match = group.exec(line)) {
    const [, gap = '', digits = ''] = match;
    const rest = line.length - end - gap.length;
    const atCharacters =
      gap.length > 2 || (gap.length === 2 && (bytes.length !== BYTES_PER_LINE / 2 || digits.length > 2));
    if (atCharacters && (rest <= bytes.length + 1 || bytes.length >= BYTES_PER_LINE)) break;
    const values = (digits.match(/../g) ?? []).map((pair) => Number.parseInt(pair, 16));
    bytes.push(...(swapped ? values.reverse() : values));
    end = group.lastIndex;
  }
  const tail = line.slice(end);
  if (tail && (bytes.length === 0 || !/^(?:\s{2}|\s[|>])/.test(tail)))
    throw refuse(end + tail.search(/[^\s\da-f]|.$/i));
  return bytes;
}
