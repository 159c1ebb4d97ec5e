import { asQuoted, decodeLatin1, encodeUtf8 } from '@wstap/protocol';
import { escapeHtml } from './encodings.ts';
import { MASKED, percentDecoded } from './names.ts';

/** A shorter value is masked where it stands, but not hunted elsewhere, since it would match ordinary text. */
const MIN_LENGTH = 6;
/** One that mixes letters and digits is no word even at this length. */
const SHORT_BUT_ODD = /^(?=.*\d)(?=.*[a-z]).{4}/i;
/** A shorter echo counts only as a whole word, and a shorter start of one only where a text is known to be cut. */
const MIN_TELLING_LENGTH = 8;
const MIN_CUT_LENGTH = 3;
const MAX_LENGTH = 8192;
const MAX_SECRETS = 1000;
const PLACEHOLDER = /^(?:undefined|password|secret|bearer|\*+)$|REDACTED/i;

export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

function spellingsOf(secret: string): Set<string> {
  const bytes = decodeLatin1(encodeUtf8(secret));
  const inJson = JSON.stringify(secret).slice(1, -1);
  const percent = (char: string): string => `%${char.charCodeAt(0).toString(16).padStart(2, '0')}`;
  const inUrl = (unsafe: RegExp): string => bytes.replace(unsafe, (char) => percent(char).toUpperCase());
  const base64 = btoa(bytes).replace(/=+$/, '');
  return new Set([
    ...[secret, bytes, percentDecoded(secret), inJson, inJson.replaceAll('/', '\\/'), escapeHtml(secret)],
    // As a STOMP header has it, and as an ending quotes it.
    ...[secret.replaceAll(':', '\\c'), asQuoted(secret)],
    bytes.replace(/./gs, (char) => percent(char).slice(1)),
    ...[
      inUrl(/[^\w.!~*'()-]/g),
      inUrl(/[^\w.~-]/g),
      inUrl(/[^\w.~/-]/g),
      bytes.replace(/[^\w.~-]/g, percent),
    ],
    ...[inUrl(/[^\w.*-]/g).replaceAll('%20', '+'), base64, base64.replaceAll('+', '-').replaceAll('/', '_')],
  ]);
}

/** How much of `spelling` stands in `text` at `at`, if that is all of it or a start that was cut off. Otherwise 0. */
function echoLength(text: string, at: number, spelling: string): number {
  let length = 0;
  while (length < spelling.length && text[at + length] === spelling[length]) length++;
  const after = text.slice(at + length, at + length + 3);
  if (length === spelling.length) {
    const isInsideWord = /[a-z\d]/i.test(text.charAt(at - 1) + after.charAt(0));
    return length < MIN_TELLING_LENGTH && isInsideWord ? 0 : length;
  }
  if (length < MIN_TELLING_LENGTH) return 0;
  if (/^(?:\ufffd?$|…|\.\.\.)/.test(after)) return length;
  // A token may begin with an id, and a password with a word, which are no echo of it.
  const isId = /[:._|-]/.test(spelling.charAt(length));
  const isWord = /^[A-Z]?[a-z]+$/.test(spelling.slice(0, length));
  return !isId && (isWord ? /^["'”`](?!:)/ : /^[^a-z\d]/i).test(after) ? length : 0;
}

/** The secrets of one connection, and a search for them in the spellings that a peer may repeat them in. */
export class Echoes {
  readonly secrets = new Set<string>();
  private readonly byStart = new Map<string, string[]>();
  private starts: RegExp | null = null;

  add(secret: string): void {
    const isHuntable =
      (secret.length >= MIN_LENGTH || SHORT_BUT_ODD.test(secret)) && !PLACEHOLDER.test(secret);
    if (!isHuntable || this.secrets.has(secret) || this.secrets.size >= MAX_SECRETS) return;
    this.secrets.add(secret);
    for (const spelling of spellingsOf(secret.slice(0, MAX_LENGTH))) {
      const start = spelling.slice(0, MIN_LENGTH);
      if (start.length < MIN_LENGTH && spelling !== secret) continue;
      if (!this.byStart.get(start)?.push(spelling)) this.byStart.set(start, [spelling]);
    }
    this.starts = null;
  }

  mask(text: string, replace: (echo: string) => string): string {
    if (this.byStart.size === 0) return text;
    const longestFirst = (a: string, b: string): number => b.length - a.length;
    this.starts ??= new RegExp([...this.byStart.keys()].sort(longestFirst).map(escapeRegExp).join('|'), 'g');
    const { starts } = this;
    let result = '';
    let done = 0;
    starts.lastIndex = 0;
    for (let found = starts.exec(text); found; found = starts.exec(text)) {
      const { 0: start, index } = found;
      const length = Math.max(
        ...(this.byStart.get(start) ?? []).map((each) => echoLength(text, index, each)),
      );
      starts.lastIndex = index + (length || 1);
      if (length === 0) continue;
      result += text.slice(done, index) + replace(text.slice(index, index + length));
      done = index + length;
    }
    return result + text.slice(done);
  }

  /** For a text that a limit has cut: even the first few characters of a secret go. */
  maskEnd(text: string): string {
    const whole = text.replace(/\ufffd*(?:…|\.\.\.)?$/, '');
    for (let length = Math.min(whole.length, MIN_TELLING_LENGTH); length >= MIN_CUT_LENGTH; length--) {
      const end = whole.slice(-length);
      for (const spellings of this.byStart.values())
        if (spellings.some((each) => each.startsWith(end))) return whole.slice(0, -length) + MASKED;
    }
    return text;
  }
}
