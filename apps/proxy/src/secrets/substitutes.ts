import type { Side } from '@wstap/protocol';

const MASK = /REDACTED\**|\*+/g;
const VALUE_CHARACTER = /[^\s"',:=&{}[\]\p{Cc}]/u;
const ONE_VALUE = new RegExp(`^${VALUE_CHARACTER.source}+$`, 'u');
/** Past this, only how many secrets each original held is kept. */
const MAX_KEPT_BYTES = 4 * 1024 * 1024;

const masksIn = (bytes: Buffer): number => bytes.toString('latin1').match(MASK)?.length ?? 0;

/** A masked message has at least one secret, however its mask is spelt. */
const secretsIn = (content: Buffer, masked: Buffer | null): number =>
  masked === content ? 0 : Math.max(1, masked ? masksIn(masked) - masksIn(content) : 0);

/** What `after` has in place of a part of `before`, out to the ends of the value that it stands in. */
function changedValue(before: string, after: string): string {
  let start = 0;
  let end = after.length;
  const shift = before.length - after.length;
  while (start < end && before[start] === after[start]) start++;
  while (end > start && before[end - 1 + shift] === after[end - 1]) end--;
  while (VALUE_CHARACTER.test(after.charAt(start - 1))) start--;
  while (VALUE_CHARACTER.test(after.charAt(end))) end++;
  return after.slice(start, end);
}

/** Some secrets are known only by their value, so what is typed over one does not look like a secret. */
export class Substitutes {
  /** The frames that stand where a secret did, and in which it was not found. */
  readonly unsafe = new Set<number>();
  private readonly originals = new Map<number, { from: Side; secrets: number; text: string }>();
  private keptBytes = 0;

  constructor(private readonly learn: (secret: string) => void) {}

  /** Takes a message that was held or withheld. */
  addOriginal(index: number, from: Side, content: Buffer, masked: Buffer | null): void {
    if (masked === content) return;
    this.keptBytes += content.length;
    const text = this.keptBytes > MAX_KEPT_BYTES ? '' : content.toString();
    this.originals.set(index, { from, secrets: secretsIn(content, masked), text });
  }

  addSubstitute(index: number, from: Side, replaces: number, content: Buffer, masked: Buffer | null): void {
    const original = this.originals.get(replaces);
    // One from the other side is a rule's reply.
    if (original?.from !== from || secretsIn(content, masked) >= original.secrets) return;
    this.unsafe.add(index);
    const value = changedValue(original.text, content.toString());
    if (ONE_VALUE.test(value)) this.learn(value);
  }
}
