import type { Decision, HeldMessage } from '@wstap/api';
import {
  ByteCollector,
  type DeflateSettings,
  encodeFragments,
  FrameParser,
  Inflater,
  RECORD_LIMITS,
  RSV1,
  type Side,
  type WireFrame,
} from '@wstap/protocol';
import { bytesOf } from '../../contracts/content.ts';
import { type Parcel, sizeOf } from './outbox.ts';

const MAX_TIMER_MS = 2 ** 31 - 1;

/** A whole message, as it was sent and as it reads. */
export interface Message {
  wire: Uint8Array;
  first: WireFrame;

  compressed: boolean;
  content: Uint8Array;
}

type Signed = Decision & { author: string };

/** What is to become of a message. */
export interface Handling {
  /** Which rules acted on it, and how. */
  mark?: string;
  /** What to list among the connection's actions. */
  acts?: { author: string; text: string }[];
  /** If it is held, this is what releasing it does. */
  decision: Signed;
  /** The rules, and the breakpoint, that hold it until a person decides; and the rules that delay it. */
  holders: string[];
  delayers: string[];
  delayMs: number;
  /** The size of the answer that is kept for `afterwards`. */
  answerBytes?: number;
  /** Called with its last frame, once it has been passed on or dropped. */
  afterwards?(frame: number): void;
}

export const UNTOUCHED: Readonly<Handling> = {
  decision: { action: 'release', author: '' },
  holders: [],
  delayers: [],
  delayMs: 0,
};

type Waiting = Handling & {
  lead: Message[];
  message: Message;
  frame: number;
  wasHeld: boolean;
  dueAt: number;
};
type Entry = { size: number } & ({ parcel: Parcel } | Waiting);

export interface GateOutput {
  pass(parcel: Parcel): void;
  replace(frames: Uint8Array, author: string, original: number): void;
  /** Delayed messages have left. */
  drained(): void;
}

/**
 * Holds one direction's messages for a breakpoint or a rule, and whatever must not overtake them.
 *
 * With context takeover, a compressed message may refer back to any earlier one. Once one has been dropped or
 * edited, the receiver's history differs from the sender's, so every later one is passed on uncompressed.
 */
export class MessageGate {
  bytes = 0;
  diverged = false;
  private inflater: Inflater | null = null;
  private readonly entries: Entry[] = [];
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly from: Side,
    private readonly deflate: DeflateSettings | null,
    private readonly output: GateOutput,
  ) {}

  get empty(): boolean {
    return this.entries.length === 0;
  }

  get needsHistory(): boolean {
    return this.deflate?.contextTakeover === true && !this.inflater;
  }

  get held(): HeldMessage[] {
    return this.entries.flatMap((entry) =>
      'message' in entry && entry.wasHeld
        ? [
            {
              frame: entry.frame,
              from: this.from,
              opcode: entry.message.first.opcode,
              size: entry.message.content.length,
              decided: entry.holders.length === 0,
            },
          ]
        : [],
    );
  }

  /** Null when messages are about to pass unread. */
  setHistory(history: Uint8Array | null): void {
    this.inflater = history && this.deflate && new Inflater(this.deflate, history);
  }

  /** Null for a message that does not inflate, or is too large when it does. */
  read(wire: Uint8Array): Message | null {
    const frames = new FrameParser().push(wire);
    const [first] = frames;
    if (!first) return null;
    const inflater = this.deflate && first.rsv & RSV1 ? (this.inflater ?? new Inflater(this.deflate)) : null;
    const content = new ByteCollector(RECORD_LIMITS.messageBytes);
    const take = (bytes: Uint8Array): boolean => {
      content.append(bytes);
      return !content.overflowed;
    };
    const whole =
      frames.every(({ payload }) => (inflater ? inflater.push(payload, take) === 'ok' : take(payload))) &&
      (inflater?.endMessage(take) ?? 'ok') === 'ok';
    return whole ? { wire, first, compressed: inflater !== null, content: content.take() } : null;
  }

  /** `lead` is the earlier pieces of its packet, which wait with it and are dropped with it. */
  addMessage(message: Message, frame: number, handling: Handling, lead: Message[] = []): void {
    this.add({
      ...handling,
      lead,
      message,
      frame,
      wasHeld: handling.holders.length > 0,
      dueAt: handling.delayMs && performance.now() + handling.delayMs,
      size:
        [...lead, message].reduce((sum, { wire, content }) => sum + sizeOf(wire) + content.length, 0) +
        (handling.decision.text?.length ?? handling.answerBytes ?? 0),
    });
  }

  addParcel(parcel: Parcel): void {
    this.add({ parcel, size: sizeOf(parcel) });
  }

  /** Returns whether that frame was held. */
  decide(frame: number, decision: Signed): boolean {
    const entry = this.messages().find((each) => each.frame === frame && each.holders.length > 0);
    if (!entry) return false;
    entry.holders = [];
    if (decision.action !== 'release') entry.decision = decision;
    this.flush();
    return true;
  }

  /** Lets go of what one rule or the breakpoint keeps back. */
  release(keeper: string): void {
    const isAnother = (each: string): boolean => each !== keeper;
    for (const entry of this.messages()) {
      entry.holders = entry.holders.filter(isAnother);
      entry.delayers = entry.delayers.filter(isAnother);
      if (entry.delayers.length === 0) entry.dueAt = 0;
    }
    this.flush();
  }

  releaseHeld(): void {
    for (const entry of this.messages()) entry.holders = [];
    this.flush();
  }

  dispose(): void {
    clearTimeout(this.timer);
  }

  private messages(): Waiting[] {
    return this.entries.filter((entry) => 'message' in entry);
  }

  private add(entry: Entry): void {
    this.bytes += entry.size;
    if (this.entries.push(entry) === 1) this.flush();
  }

  private flush(): void {
    clearTimeout(this.timer);
    const now = performance.now();
    const firstWaiting = this.entries.findIndex(
      (entry) => 'message' in entry && (entry.holders.length > 0 || entry.dueAt > now),
    );
    for (const entry of this.entries.splice(0, firstWaiting < 0 ? this.entries.length : firstWaiting)) {
      this.bytes -= entry.size;
      if ('parcel' in entry) this.output.pass(entry.parcel);
      else {
        this.carryOut(entry);
        entry.afterwards?.(entry.frame);
      }
    }
    const [next] = this.entries;
    if (!next || !('message' in next) || next.holders.length > 0) return;
    this.timer = setTimeout(
      () => {
        this.flush();
        this.output.drained();
      },
      Math.min(next.dueAt - now, MAX_TIMER_MS),
    );
  }

  private carryOut({ lead, message, decision, frame }: Waiting): void {
    const forLead = decision.action === 'drop' ? decision : UNTOUCHED.decision;
    for (const piece of lead) this.settle(piece, forLead, frame);
    this.settle(message, decision, frame);
  }

  private settle(message: Message, decision: Signed, frame: number): void {
    const { wire, first, compressed, content } = message;
    const { opcode } = first;
    if (decision.action === 'release') {
      this.output.pass(
        compressed && this.diverged ? encodeFragments(this.from, { opcode, payload: content }) : wire,
      );
      return;
    }
    if (compressed && this.deflate?.contextTakeover) this.diverged = true;
    if (decision.action === 'edit')
      this.output.replace(
        encodeFragments(this.from, { opcode, payload: bytesOf(decision) }),
        decision.author,
        frame,
      );
  }
}
