import { decodeUtf8, encodeUtf8 } from '../bytes.ts';
import type { Side } from '../side.ts';
import { type Fields, fieldsOf, parseJson } from './json.ts';

export interface MessageFacts {
  binary?: boolean;
  /** How many bytes are left off its end. */
  missing?: number;
  /** What its sender sent just before it was not read. */
  afterGap?: boolean;
  /** It begins with a packet, whatever came before it. */
  standsAlone?: boolean;
  /** Long integers in its JSON are kept exact, which takes longer. */
  exact?: boolean;
}

/** A whole WebSocket message, joined and inflated, or the start of a long one. Each form is made when asked for. */
export class Message {
  readonly binary: boolean;
  readonly missing: number;
  readonly afterGap: boolean;
  readonly standsAlone: boolean;
  private readonly exact: boolean;
  private decoded: string | undefined;
  private parsed: { value: unknown } | undefined;

  /** A reader that keeps any of the bytes must copy them. */
  constructor(
    readonly from: Side,
    private readonly payload: Uint8Array | string,
    { binary = false, missing = 0, afterGap = false, standsAlone = false, exact = false }: MessageFacts = {},
  ) {
    this.binary = binary;
    this.missing = missing;
    this.afterGap = afterGap;
    this.standsAlone = standsAlone;
    this.exact = exact;
  }

  get bytes(): Uint8Array {
    return typeof this.payload === 'string' ? encodeUtf8(this.payload) : this.payload;
  }

  get text(): string {
    this.decoded ??= typeof this.payload === 'string' ? this.payload : decodeUtf8(this.payload);
    return this.decoded;
  }

  /** Undefined unless it is a JSON object, array or string. */
  get json(): unknown {
    this.parsed ??= { value: parseJson(this.text, this.missing > 0, this.exact) };
    return this.parsed.value;
  }

  /** Empty unless it is a JSON object. */
  get fields(): Fields {
    return fieldsOf(this.json);
  }

  /** A message that this one carries. */
  inner(text: string): Message {
    return new Message(this.from, text, {
      missing: this.missing,
      afterGap: this.afterGap,
      exact: this.exact,
    });
  }
}
