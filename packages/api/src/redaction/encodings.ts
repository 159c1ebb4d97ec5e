import { decodeLatin1, encodeUtf8 } from '@wstap/protocol';
import { MASKED } from './names.ts';

/** A way of writing text inside other text. */
interface Encoding {
  /** No text without it holds a run. */
  clue: RegExp;
  run: RegExp;
  decode(run: string): string;
  encode(text: string): string;
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const CHARACTERS: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const JWT_HEADER = /^\{"(?:alg|typ|kid)"/;

export const escapeHtml = (text: string): string => text.replace(/[&<>"]/g, (char) => ENTITIES[char] ?? char);

const unescapeHtml = (text: string): string =>
  text.replace(/&(?:([a-z]{2,4})|#(\d{2})|#x([\da-f]{2}));/g, (whole, name = '', decimal, hex) =>
    name ? (CHARACTERS[name] ?? whole) : String.fromCharCode(Number(decimal ?? `0x${hex}`)),
  );

/** In either alphabet, and maybe cut short. */
function fromBase64(run: string): string {
  const digits = run.replaceAll('=', '').replaceAll('-', '+').replaceAll('_', '/');
  return atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits);
}

const ENCODINGS: Encoding[] = [
  {
    clue: /%[23][\da-f]/i,
    run: /[\w.~!*+%-]{12,}/g,
    // One character for each byte, so that a run which is cut inside a character still reads.
    decode: (run) =>
      run
        .replaceAll('+', ' ')
        .replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number(`0x${hex}`))),
    encode: (text) =>
      text.replace(
        /[^\w.~!*-]/g,
        (char) => `%${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
      ),
  },
  { clue: /&(?:quot|#34|#x22);/, run: /[^<>"\\\n]{12,}/g, decode: unescapeHtml, encode: escapeHtml },
  {
    clue: /eyJ/,
    run: /(?<![\w+.-])eyJ[\w+/-]{9,}={0,2}(?:\.[\w.-])?/g,
    // With a dot after it, it is part of a JWT, which has been judged by its shape.
    decode: (run) => (run.includes('.') ? '' : fromBase64(run)),
    encode: (text) => btoa(/^[\0-\xff]*$/.test(text) ? text : decodeLatin1(encodeUtf8(text))),
  },
];

/** Applies `mask` to what each encoded run stands for. A run that holds nothing stays as it was written. */
export function maskEncoded(original: string, mask: (content: string) => string): string {
  let text = original;
  for (const { clue, run, decode, encode } of ENCODINGS) {
    if (!clue.test(text)) continue;
    text = text.replace(run, (written) => {
      if (!clue.test(written)) return written;
      const content = decode(written);
      if (JWT_HEADER.test(content) && written.startsWith('eyJ')) return MASKED;
      const masked = mask(content);
      return masked === content ? written : encode(masked);
    });
  }
  return text;
}
