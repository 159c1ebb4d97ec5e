import { ByteCollector, viewOf } from '../bytes.ts';
import { RECORD_LIMITS } from '../limits.ts';
import { WireFrame } from './wire-frame.ts';

const MAX_HEADER_LENGTH = 14;
/** A declared length is only a claim, so no more than this is set aside on its word. */
const MAX_RESERVED_BYTES = 256 * 1024;

export interface FrameParserOptions {
  /** A longer frame is given out once this much of it has come, and the rest is skipped. */
  maxPayloadBytes?: number;
}

/** Splits one direction of a connection into frames. It judges nothing and never throws. */
export class FrameParser {
  private readonly maxPayloadBytes: number;
  private readonly partial = new ByteCollector(Number.POSITIVE_INFINITY);
  private toSkip = 0;

  constructor({ maxPayloadBytes = RECORD_LIMITS.messageBytes }: FrameParserOptions = {}) {
    this.maxPayloadBytes = maxPayloadBytes;
  }

  /** Whether the bytes so far stop inside a frame. */
  get midFrame(): boolean {
    return this.partial.length > 0 || this.toSkip > 0;
  }

  /** Returns the frames that `chunk` completes. They may point into it, so read them before reusing it. */
  push(chunk: Uint8Array): WireFrame[] {
    const frames: WireFrame[] = [];
    const view = viewOf(chunk);
    let at = 0;
    while (at < chunk.length) {
      if (this.toSkip > 0) {
        const skipped = Math.min(this.toSkip, chunk.length - at);
        this.toSkip -= skipped;
        at += skipped;
        continue;
      }
      if (this.partial.length === 0) {
        const frame = new WireFrame(chunk, at, chunk.length, view);
        if (frame.missing === 0 && frame.length <= this.maxPayloadBytes) {
          frames.push(frame);
          at = frame.end;
          continue;
        }
      }
      at += this.collect(chunk.subarray(at), frames);
    }
    return frames;
  }

  get heldBytes(): number {
    return this.partial.length;
  }

  /** Gives out the frame under way as far as it has come, and skips the rest of it. */
  cutShort(): WireFrame | null {
    if (!new WireFrame(this.partial.bytes).hasWholeHeader) return null;
    const frame = new WireFrame(this.partial.take());
    this.toSkip = frame.missing;
    return frame;
  }

  /** Passes over bytes that are unknown. False if the start of the next frame may have been among them. */
  skip(length: number): boolean {
    const withinFrame = length <= this.toSkip;
    this.toSkip = withinFrame ? this.toSkip - length : 0;
    this.partial.take();
    return withinFrame;
  }

  /** Ends the stream, and returns the frame that this cuts off, if it was not given out already. */
  end(): WireFrame | null {
    this.toSkip = 0;
    return this.partial.length > 0 ? new WireFrame(this.partial.take()) : null;
  }

  /** Copies what the unfinished frame still needs, and returns how many bytes that was. */
  private collect(bytes: Uint8Array, frames: WireFrame[]): number {
    const wanted = this.bytesToKeep();
    const taken = Math.min(bytes.length, wanted - this.partial.length);
    const expected = wanted <= MAX_RESERVED_BYTES ? Math.max(MAX_HEADER_LENGTH, wanted) : 0;
    this.partial.append(bytes.subarray(0, taken), expected);
    if (this.partial.length === this.bytesToKeep()) {
      const frame = new WireFrame(this.partial.take());
      this.toSkip = frame.missing;
      frames.push(frame);
    }
    return taken;
  }

  /** Grows as the header reveals more. */
  private bytesToKeep(): number {
    const { headerLength, length } = new WireFrame(this.partial.bytes);
    return headerLength + Math.min(length, this.maxPayloadBytes);
  }
}
