import {
  Z_BUF_ERROR,
  Z_OK,
  Z_STREAM_END,
  Z_SYNC_FLUSH,
  ZStream,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateResetKeep,
  zlibInflateSetDictionary,
} from 'pako';
import type { WireFrame } from '../frames/wire-frame.ts';
import type { DeflateSettings } from '../handshake/negotiation.ts';
import { History } from './history.ts';
import { isUtf8 } from './utf8.ts';

/** RFC 7692 7.2.2: the sender left these off the end of the message. */
const MESSAGE_TAIL = Uint8Array.of(0x00, 0x00, 0xff, 0xff);
/** zlib compresses with 9 bits when it is asked for 8. */
const MIN_WINDOW_BITS = 9;
/** In zlib's `data_type`: the decoder stopped between two blocks. */
const AT_BLOCK_BOUNDARY = 128;

/** Opening a shortcut costs as much as a few messages, so it waits for a sender that has this many. */
const MESSAGES_BEFORE_SHORTCUT = 32;

// Each call is done with the output before it returns, so one buffer serves every connection.
const output = new Uint8Array(64 * 1024);

export type InflateResult = 'ok' | 'invalid' | 'stopped';

/** Takes a piece of output, which is valid only during the call. False stops the inflating. */
export type InflateSink = (bytes: Uint8Array) => boolean;

/** A faster way to inflate ordinary messages, where the platform has one. */
export interface InflateShortcut {
  /** The message of a frame that stands alone. After null, which says nothing against the frame, it is closed. */
  inflate(wire: WireFrame): Uint8Array | null;
  /** Whether a whole message is valid text, where the platform can tell sooner than a scan. */
  isUtf8?(message: Uint8Array): boolean;
  close(): void;
}

export type OpenInflateShortcut = (settings: DeflateSettings, history: Uint8Array) => InflateShortcut;

/** Inflates one sender's messages, in order (RFC 7692). */
export class Inflater {
  private stream: ZStream | null = null;
  private sawFinalBlock = false;
  private messageHasInput = false;
  private shortcut: InflateShortcut | null = null;
  private slowMessages = 0;
  /** Earlier output is unknown, so a failure may be ours and not the sender's. */
  contextLost = false;

  private readonly recent: History;

  /** `earlier` is the `history` of an inflater that this one takes over from. */
  constructor(
    private readonly settings: DeflateSettings,
    earlier?: Uint8Array,
  ) {
    this.recent = new History(2 ** this.windowBits);
    if (earlier?.length) this.resumeFrom(earlier);
  }

  /** What the next message may refer back to, or null when that has been lost. */
  get history(): Uint8Array | null {
    return this.contextLost ? null : this.recent.bytes;
  }

  /** The whole message of a frame that stands alone, if a shortcut takes it. Otherwise it must be pushed. */
  tryShortcut(wire: WireFrame, open: OpenInflateShortcut): Uint8Array | null {
    if (!this.shortcut && (this.contextLost || ++this.slowMessages < MESSAGES_BEFORE_SHORTCUT)) return null;
    this.shortcut ??= open({ ...this.settings, windowBits: this.windowBits }, this.recent.bytes);
    this.stream = null;
    const message = this.shortcut.inflate(wire);
    if (message && this.settings.contextTakeover) this.recent.append(message);
    return message;
  }

  /** For a message that the shortcut has just given. */
  isUtf8(message: Uint8Array): boolean {
    return this.shortcut?.isUtf8?.(message) ?? isUtf8(message);
  }

  push(input: Uint8Array, sink: InflateSink): InflateResult {
    if (this.shortcut) this.resumeFrom(this.recent.bytes);
    if (input.length === 0) return 'ok';
    this.messageHasInput = true;
    this.stream ??= this.createStream();
    const { stream } = this;
    Object.assign(stream, { input, next_in: 0, avail_in: input.length, output });
    do {
      stream.next_out = 0;
      stream.avail_out = output.length;
      const status = zlibInflate(stream, Z_SYNC_FLUSH);
      if (this.settings.contextTakeover) this.recent.append(output.subarray(0, stream.next_out));
      if (stream.next_out > 0 && !sink(output.subarray(0, stream.next_out))) return this.abandon('stopped');
      if (status !== Z_OK && status !== Z_BUF_ERROR && status !== Z_STREAM_END)
        return this.abandon('invalid');
      this.sawFinalBlock = status === Z_STREAM_END;
      // RFC 7692 7.2.3.4: a final block ends the DEFLATE stream, but its window lives on.
      if (this.sawFinalBlock) zlibInflateResetKeep(stream);
    } while (stream.avail_in > 0 || (stream.avail_out === 0 && !this.sawFinalBlock));
    // The stream would otherwise keep the whole message alive.
    stream.input = MESSAGE_TAIL;
    return 'ok';
  }

  /** Whether the message so far leaves no block open for the tail that a receiver adds to it. */
  get leavesNoRoomForTail(): boolean {
    return !this.messageHasInput || (this.atBlockBoundary && !this.sawFinalBlock);
  }

  endMessage(sink: InflateSink): InflateResult {
    let result: InflateResult = 'ok';
    if (this.stream && !this.atBlockBoundary) {
      result = this.push(MESSAGE_TAIL, sink);
      if (result === 'ok' && !this.atBlockBoundary) result = this.abandon('invalid');
    }
    if (!this.settings.contextTakeover) this.stream = null;
    this.messageHasInput = false;
    return result;
  }

  /** For when part of the sender's compressed data will never be seen. */
  loseContext(): void {
    this.closeShortcut();
    this.stream = null;
    this.messageHasInput = false;
    this.contextLost = this.settings.contextTakeover;
  }

  private get atBlockBoundary(): boolean {
    return this.sawFinalBlock || ((this.stream?.data_type ?? 0) & AT_BLOCK_BOUNDARY) !== 0;
  }

  private abandon(result: InflateResult): InflateResult {
    this.loseContext();
    return result;
  }

  private get windowBits(): number {
    return Math.max(MIN_WINDOW_BITS, this.settings.windowBits);
  }

  private closeShortcut(): void {
    this.shortcut?.close();
    this.shortcut = null;
    this.slowMessages = 0;
  }

  private resumeFrom(history: Uint8Array): void {
    this.closeShortcut();
    this.stream = this.createStream();
    if (history.length > 0) zlibInflateSetDictionary(this.stream, history);
    // A stream that has read nothing does not yet say that it is between blocks.
    this.stream.data_type = AT_BLOCK_BOUNDARY;
  }

  private createStream(): ZStream {
    const stream = new ZStream();
    zlibInflateInit2(stream, -this.windowBits);
    return stream;
  }
}
