import { type AnalysedFrame, NO_BYTES, type Side, viewOf, WireFrame } from '@wstap/protocol';
import { type BufferPool, MIN_POOLED_BYTES } from './buffer-pool.ts';

/**
 * A run of one connection's frames. `bytes` holds each frame as it was sent, followed by its joined and
 * inflated message where that differs. `entries` has a fixed-size record for each frame, so that one is
 * found by its number without reading the others.
 */
export interface Segment {
  connectionId: string;
  firstFrame: number;
  entries: Uint8Array;
  bytes: Uint8Array;
  /** Hands its buffers back for another segment, so nothing may read it afterwards. Calling it is optional. */
  release?(): void;
}

/** Little-endian: time (f64), start of the frame (u32), start of its message (u32), flags (u32), rules (u32). */
const ENTRY = { time: 0, start: 8, messageStart: 12, flags: 16, rules: 20, size: 24 } as const;

/** The low four bits repeat the opcode, so that timelines and filters need not load the bytes. */
const FLAG = {
  opcode: 0x0f,
  server: 0x10,
  injected: 0x20,
  text: 0x40,
  endsMessage: 0x80,
  hasMessage: 0x100,
  messageCut: 0x200,
  held: 0x400,
  withheld: 0x800,
  /** The frame breaks no rule, and that field holds the number of the frame that it replaces. */
  replaces: 0x1000,
} as const;
/** The high sixteen bits are the author of an injected frame, plus one. */
const AUTHOR_SHIFT = 16;

const FULL_BYTES = 512 * 1024;
const FULL_FRAMES = 4096;

const FIRST_BUFFER_BYTES = 256;

export const ENTRY_BYTES = ENTRY.size;

export const frameCountOf = ({ entries }: Pick<Segment, 'entries'>): number => entries.length / ENTRY.size;
export const endFrameOf = (segment: Segment): number => segment.firstFrame + frameCountOf(segment);
export const sizeOf = ({ entries, bytes }: Segment): number => entries.length + bytes.length;

const NO_ENTRIES = viewOf(NO_BYTES);

const isMostlyEmpty = ({ length }: Uint8Array, used: number): boolean =>
  length >= MIN_POOLED_BYTES && used < length / 4;

export class SegmentBuilder {
  private count = 0;
  private entries = NO_BYTES;
  private entryView = NO_ENTRIES;
  private bytes = NO_BYTES;
  private settledBytes = 0;
  /** Frames that lie side by side in one chunk are copied together. */
  private run = NO_BYTES;
  private runStart = 0;
  private runEnd = 0;

  /** With its first frame it takes buffers of the `expected` sizes, which saves growing in steps. */
  constructor(
    private readonly connectionId: string,
    readonly firstFrame: number,
    private readonly buffers: BufferPool,
    private readonly expected = { entries: 0, bytes: 0 },
  ) {}

  get nextFrame(): number {
    return this.firstFrame + this.count;
  }

  get size(): number {
    return this.byteCount + this.count * ENTRY.size;
  }

  private get byteCount(): number {
    return this.settledBytes + this.runEnd - this.runStart;
  }

  hasRoomFor({ wire, message }: AnalysedFrame): boolean {
    const needed = wire.end - wire.start + (message?.length ?? 0);
    return this.count === 0 || (this.count < FULL_FRAMES && this.byteCount + needed <= FULL_BYTES);
  }

  /** The frame's chunk must stay as it is until `settle`. */
  add(frame: AnalysedFrame): void {
    const { wire, message } = frame;
    const start = this.byteCount;
    if (wire.source !== this.run || wire.start !== this.runEnd) {
      this.settle();
      this.run = wire.source;
      this.runStart = wire.start;
    }
    this.runEnd = wire.end;
    this.addEntry(frame, start, this.byteCount);
    if (message) {
      this.settle();
      this.append(message);
    }
  }

  settle(): void {
    if (this.run === NO_BYTES) return;
    this.append(this.run.subarray(this.runStart, this.runEnd));
    this.run = NO_BYTES;
    this.runStart = 0;
    this.runEnd = 0;
  }

  /** The frames so far. Adding more does not disturb the result. */
  snapshot(): Segment {
    this.settle();
    this.shrink();
    const segment = this.view();
    return { ...segment, entries: Buffer.from(segment.entries), bytes: Buffer.from(segment.bytes) };
  }

  /** Nothing may be added afterwards. */
  finish(): Segment {
    this.settle();
    this.shrink();
    const { buffers } = this;
    const held = [this.entries, this.bytes];
    const release = (): void => {
      for (const buffer of held.splice(0)) buffers.give(buffer);
    };
    return { ...this.view(), release };
  }

  private view(): Segment {
    const { connectionId, firstFrame } = this;
    const entries = this.entries.subarray(0, this.count * ENTRY.size);
    return { connectionId, firstFrame, entries, bytes: this.bytes.subarray(0, this.settledBytes) };
  }

  /** A segment that turned out small must not sit on buffers that were taken for a large one. */
  private shrink(): void {
    const entryBytes = this.count * ENTRY.size;
    if (isMostlyEmpty(this.entries, entryBytes)) this.resizeEntries(entryBytes, entryBytes);
    if (isMostlyEmpty(this.bytes, this.settledBytes))
      this.bytes = this.buffers.resize(this.bytes, this.settledBytes, this.settledBytes);
  }

  private append(bytes: Uint8Array): void {
    const at = this.settledBytes;
    this.settledBytes += bytes.length;
    if (this.settledBytes > this.bytes.length) {
      const guess = at === 0 ? Math.min(this.expected.bytes, FULL_BYTES) : 0;
      this.bytes = this.buffers.resize(
        this.bytes,
        at,
        Math.max(this.settledBytes, guess, FIRST_BUFFER_BYTES),
      );
    }
    this.bytes.set(bytes, at);
  }

  private resizeEntries(kept: number, atLeast: number): void {
    this.entries = this.buffers.resize(this.entries, kept, atLeast);
    this.entryView = viewOf(this.entries);
  }

  private addEntry(frame: AnalysedFrame, start: number, messageStart: number): void {
    const at = this.count++ * ENTRY.size;
    if (at + ENTRY.size > this.entries.length)
      this.resizeEntries(
        at,
        Math.max(at + ENTRY.size, at === 0 ? this.expected.entries : 0, FIRST_BUFFER_BYTES),
      );
    const replaces = frame.rules === 0 ? frame.replaces : undefined;
    const flags =
      frame.wire.opcode |
      (frame.from === 'server' ? FLAG.server : 0) |
      (frame.injected ? FLAG.injected : 0) |
      (frame.text ? FLAG.text : 0) |
      (frame.endsMessage ? FLAG.endsMessage : 0) |
      (frame.message ? FLAG.hasMessage : 0) |
      (frame.messageCut ? FLAG.messageCut : 0) |
      (frame.diverted ? FLAG[frame.diverted] : 0) |
      (replaces === undefined ? 0 : FLAG.replaces) |
      (((frame.author ?? -1) + 1) << AUTHOR_SHIFT);
    this.entryView.setFloat64(at + ENTRY.time, frame.time, true);
    this.entryView.setUint32(at + ENTRY.start, start, true);
    this.entryView.setUint32(at + ENTRY.messageStart, messageStart, true);
    this.entryView.setUint32(at + ENTRY.flags, flags, true);
    this.entryView.setUint32(at + ENTRY.rules, replaces ?? frame.rules, true);
  }
}

/** Reads what a segment's entries alone can tell. Frames go by their number in the connection. */
export class SegmentIndex {
  readonly firstFrame: number;
  /** One past the last frame. */
  readonly endFrame: number;
  private readonly entries: DataView;

  constructor(segment: Pick<Segment, 'firstFrame' | 'entries'>) {
    this.firstFrame = segment.firstFrame;
    this.endFrame = segment.firstFrame + frameCountOf(segment);
    this.entries = viewOf(segment.entries);
  }

  time(index: number): number {
    return this.entries.getFloat64((index - this.firstFrame) * ENTRY.size + ENTRY.time, true);
  }

  from(index: number): Side {
    return this.field(index, ENTRY.flags) & FLAG.server ? 'server' : 'client';
  }

  opcode(index: number): number {
    return this.field(index, ENTRY.flags) & FLAG.opcode;
  }

  wireSize(index: number): number {
    return this.field(index, ENTRY.messageStart) - this.field(index, ENTRY.start);
  }

  /** Whether the entries make sense for so many bytes. After a power failure, a file may hold zeros in their place. */
  describes(byteCount: number): boolean {
    for (let index = this.firstFrame; index < this.endFrame; index++)
      if (this.wireSize(index) <= 0 || this.field(index, ENTRY.messageStart) > byteCount) return false;
    return true;
  }

  protected field(index: number, offset: number): number {
    return this.entries.getUint32((index - this.firstFrame) * ENTRY.size + offset, true);
  }
}

export class SegmentReader extends SegmentIndex {
  private readonly bytes: Uint8Array;
  private readonly view: DataView;

  constructor(segment: Omit<Segment, 'connectionId'>) {
    super(segment);
    this.bytes = segment.bytes;
    this.view = viewOf(segment.bytes);
  }

  frame(index: number): AnalysedFrame {
    const flags = this.field(index, ENTRY.flags);
    const messageStart = this.field(index, ENTRY.messageStart);
    const end = index + 1 < this.endFrame ? this.field(index + 1, ENTRY.start) : this.bytes.length;
    return {
      index,
      time: this.time(index),
      from: this.from(index),
      wire: new WireFrame(this.bytes, this.field(index, ENTRY.start), messageStart, this.view),
      injected: (flags & FLAG.injected) !== 0,
      author: flags >>> AUTHOR_SHIFT ? (flags >>> AUTHOR_SHIFT) - 1 : undefined,
      diverted: flags & FLAG.held ? 'held' : flags & FLAG.withheld ? 'withheld' : undefined,
      replaces: flags & FLAG.replaces ? this.field(index, ENTRY.rules) : undefined,
      rules: flags & FLAG.replaces ? 0 : this.field(index, ENTRY.rules),
      text: (flags & FLAG.text) !== 0,
      endsMessage: (flags & FLAG.endsMessage) !== 0,
      message: flags & FLAG.hasMessage ? this.bytes.subarray(messageStart, end) : null,
      messageCut: (flags & FLAG.messageCut) !== 0,
    };
  }
}
