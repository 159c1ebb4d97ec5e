import { PasteError } from './paste-error.ts';

const BYTES_PER_LINE = 16;
const MAX_REPEATED_BYTES = 16 * 1024 * 1024;
const OFFSET = /^\s*(?:0x)?([\da-f]{4,16})(?::\s*|\s+|$)/i;

/** A dump starts each line with an offset: one with a colon, or a round one that stands apart. */
export const looksLikeDump = (text: string): boolean =>
  /^\s*(?:(?:0x)?[\da-f]{3,15}0:\s+[\da-f]{2}|0{4,}\s+[\da-f]{2}|[\da-f]{3,7}0\s{2,}[\da-f]{2}\s)/i.test(
    text,
  );

/** What `od`, `od -b` and `xxd -b` print in place of hex. The first line tells. */
const OTHER_CELLS = [
  { first: /^\s*0{7}(?: [01][0-7]{5})+ *$/m, cell: / ?([01][0-7]{5})/gy, radix: 8, width: 2 },
  { first: /^\s*0{7}(?: [0-3][0-7]{2})+ *$/m, cell: / ?([0-3][0-7]{2})/gy, radix: 8, width: 1 },
  { first: /^\s*0{7,8}:(?: [01]{8}){2}/, cell: / ?([01]{8})/gy, radix: 2, width: 1 },
];

interface Line {
  offset: string;
  bytes: number[];
  /** A `*` stands before it, for as many copies of the line above as fit. */
  afterRepeats: boolean;
}

/** Reads xxd, hexdump, od, tcpdump and Wireshark dumps. */
export function readDump(text: string): Uint8Array {
  // Plain hexdump and od have 7-digit offsets and print little-endian words.
  const word = /^\s*[\da-f]{7} ([\da-f]{4}|[0-7]{6})\b/i.exec(text)?.[1];
  const words = word !== undefined;
  const lines = readLines(text, words);
  const radix = countsInOctal(lines, word?.length === 4) ? 8 : 16;
  const start = Number.parseInt(lines[0]?.offset ?? '0', radix);
  const bytes: number[] = [];
  for (const [at, line] of lines.entries()) {
    const offset = Number.parseInt(line.offset, radix) - start;
    const repeated = (line.afterRepeats && lines[at - 1]?.bytes) || [];
    while (repeated.length > 0 && bytes.length < Math.min(offset, MAX_REPEATED_BYTES))
      bytes.push(...repeated);
    // A last line with only an offset gives the length, which tells a padded word from a whole one.
    if (line.bytes.length === 0 && words && offset === bytes.length - 1) bytes.pop();
    for (const byte of line.bytes) bytes.push(byte);
  }
  return Uint8Array.from(bytes);
}

/** od does, and hexdump does not. Where they print the same words, the steps between offsets tell them apart. */
function countsInOctal(lines: Line[], hexWords: boolean): boolean {
  const fits = (radix: number): boolean =>
    lines.every(({ offset, afterRepeats }, at) => {
      const above = lines[at - 1];
      if (!above || afterRepeats) return true;
      const step = Number.parseInt(offset, radix) - Number.parseInt(above.offset, radix);
      return step === above.bytes.length || step === above.bytes.length - 1;
    });
  return lines.every(({ offset }) => /^[0-7]{7}$/.test(offset)) && fits(8) && !(hexWords && fits(16));
}

function readLines(text: string, words: boolean): Line[] {
  const other = OTHER_CELLS.find(({ first }) => first.test(text));
  const lines: Line[] = [];
  let afterRepeats = false;
  for (const { 0: line, index } of text.matchAll(/[^\r\n]*\S[^\r\n]*/g)) {
    if (line.trim() === '*') {
      afterRepeats = true;
      continue;
    }
    const [lead, offset] = OFFSET.exec(line) ?? [];
    if (!lead || !offset) throw new PasteError(text, index + line.search(/\S/), 'an offset');
    const rest = line.slice(lead.length).trimEnd();
    const bytes = other
      ? [...rest.matchAll(other.cell)].flatMap(([, digits = '']) => {
          const value = Number.parseInt(digits, other.radix);
          return [value & 0xff, value >> 8].slice(0, other.width);
        })
      : readLine(rest, words, (at) => new PasteError(text, index + lead.length + at, 'a hex byte'));
    lines.push({ offset, bytes, afterRepeats });
    afterRepeats = false;
  }
  return lines;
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
