import { ByteCollector, viewOf } from '../bytes.ts';
import { type RuleSet, ruleSetOf } from '../findings/rules.ts';
import { Opcode, RSV1 } from '../frames/opcodes.ts';
import type { WireFrame } from '../frames/wire-frame.ts';
import type { RecordLimits } from '../limits.ts';
import type { InflateResult, Inflater, OpenInflateShortcut } from './inflater.ts';
import type { AnalysedFrame } from './types.ts';
import { Utf8Validator } from './utf8.ts';

/** Joins, inflates and checks the data frames of one sender. */
export class MessageAssembler {
  inflater: Inflater | null = null;
  /** The current message's size so far: inflated if it is compressed, and as declared if it is not. */
  size = 0;
  /** Set after missing bytes, when the first frame seen may rightly be a continuation. */
  mayBeMidMessage = false;

  private unfinished = false;
  private text = false;
  private compressed = false;
  /** False once part of the message is unknown. Nothing more is then joined or judged. */
  private readable = true;
  private checkingUtf8 = false;
  private broken: RuleSet = 0;
  private readonly utf8 = new Utf8Validator();
  private readonly joined: ByteCollector;

  constructor(
    private readonly limits: RecordLimits,
    private readonly openShortcut?: OpenInflateShortcut,
  ) {
    this.joined = new ByteCollector(limits.messageBytes);
  }

  /** Takes a text, binary or continuation frame, and fills in what it says about its message. */
  accept(frame: AnalysedFrame): void {
    const { wire } = frame;
    this.broken = 0;
    if (wire.opcode !== Opcode.CONTINUATION) {
      if (this.unfinished) {
        this.broken |= ruleSetOf('interleaved-message');
        this.abandon();
      }
      this.begin(wire);
    } else if (!this.unfinished) {
      if (!this.mayBeMidMessage) frame.rules |= ruleSetOf('unexpected-continuation');
      if (wire.fin) this.mayBeMidMessage = false;
      return;
    }

    const standsAlone = wire.fin && wire.opcode !== Opcode.CONTINUATION && !this.compressed;
    const whole = this.compressed ? this.inflateAtOnce(wire) : null;
    if (whole) frame.message = whole;
    else if (this.compressed) this.inflate(wire);
    else this.append(wire, standsAlone);
    if (wire.missing > 0) this.stopReading();
    if (wire.fin) this.finish(frame, standsAlone);
    frame.text = this.text;
    frame.rules |= this.broken;
  }

  get heldBytes(): number {
    return this.joined.length;
  }

  /** Keeps no more of the message under way, whose frames still follow. */
  drop(): void {
    if (this.unfinished) this.stopReading();
    this.joined.take();
  }

  /** Gives up on the message under way, and expects no more of it. */
  abandon(): void {
    this.drop();
    this.unfinished = false;
  }

  private begin({ opcode, rsv }: WireFrame): void {
    this.unfinished = true;
    this.mayBeMidMessage = false;
    this.readable = true;
    this.size = 0;
    this.text = opcode === Opcode.TEXT;
    this.compressed = this.inflater !== null && (rsv & RSV1) !== 0;
    // Under a reserved bit that nothing here explains, the payload is not the text.
    this.checkingUtf8 = this.text && rsv === (this.compressed ? RSV1 : 0);
    this.utf8.reset();
  }

  private append(wire: WireFrame, standsAlone: boolean): void {
    this.size += wire.length;
    if (!this.readable) return;
    this.checkUtf8(wire.view, wire.payloadStart, wire.end, wire.maskKey);
    if (!standsAlone) this.joined.append(wire.payload);
  }

  private inflateAtOnce(wire: WireFrame): Uint8Array | null {
    if (!this.openShortcut || !wire.fin || wire.opcode === Opcode.CONTINUATION || wire.missing > 0)
      return null;
    const message = this.inflater?.tryShortcut(wire, this.openShortcut) ?? null;
    if (!message) return null;
    this.size = message.length;
    if (this.checkingUtf8 && !this.inflater?.isUtf8(message)) this.broken |= ruleSetOf('invalid-utf8');
    return message;
  }

  private inflate(wire: WireFrame): void {
    if (!this.inflater || !this.readable) return;
    const blameless = this.inflater.contextLost;
    let result: InflateResult = this.inflater.push(wire.payload, this.takeInflated);
    if (result === 'ok' && wire.fin && wire.missing === 0) {
      if (this.inflater.leavesNoRoomForTail) this.broken |= ruleSetOf('invalid-deflate-ending');
      result = this.inflater.endMessage(this.takeInflated);
    }
    if (result === 'invalid' && !blameless) this.broken |= ruleSetOf('inflate-failed');
    if (result !== 'ok') this.stopReading();
  }

  private readonly takeInflated = (bytes: Uint8Array): boolean => {
    this.size += bytes.length;
    this.joined.append(bytes);
    this.checkUtf8(viewOf(bytes), 0, bytes.length, 0);
    return this.size <= this.limits.inflatedBytes;
  };

  private checkUtf8(view: DataView, start: number, end: number, maskKey: number): void {
    if (!this.checkingUtf8 || this.utf8.push(view, start, end, maskKey)) return;
    this.checkingUtf8 = false;
    this.broken |= ruleSetOf('invalid-utf8');
  }

  private stopReading(): void {
    this.readable = false;
    this.checkingUtf8 = false;
    if (this.compressed) this.inflater?.loseContext();
  }

  private finish(frame: AnalysedFrame, standsAlone: boolean): void {
    if (this.checkingUtf8 && !this.utf8.complete) this.broken |= ruleSetOf('invalid-utf8');
    this.unfinished = false;
    frame.endsMessage = true;
    frame.messageCut = !this.readable || this.joined.overflowed;
    if (!standsAlone) frame.message ??= this.joined.take();
  }
}
