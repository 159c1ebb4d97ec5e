import type { Connection, ConnectionContext } from '@wstap/api';
import { type AnalysedFrame, Analyser, type LogEntry, type Opening } from '@wstap/protocol';
import { type Segment, SegmentBuilder } from '../store/segment.ts';
import type { ContextPatch } from './batch.ts';

/** A smaller segment is written again as it grows, so that a slow connection does not cost a row a frame. */
const MIN_SEGMENT_BYTES = 8 * 1024;

/** A connection that is being recorded: its analyser, and the frames not yet handed to the store. */
export class LiveConnection {
  /** Whether to report it as ended. One side may keep its half open for ever. */
  ended = false;
  announced = false;
  private readonly analyser: Analyser;
  private segment: SegmentBuilder;
  private full: Segment[] = [];
  private takenFrames = 0;

  constructor(
    readonly id: string,
    opening: Opening,
    private context: ConnectionContext,
  ) {
    this.analyser = new Analyser(opening, { onFrame: (frame) => this.keep(frame) });
    this.segment = new SegmentBuilder(id, 0);
  }

  push(entry: LogEntry): void {
    this.analyser.push(entry);
    this.segment.settle();
  }

  amend(patch: ContextPatch): void {
    const { addresses, tls } = this.context;
    this.context = {
      ...this.context,
      ...patch,
      addresses: { ...addresses, ...patch.addresses },
      tls: { ...tls, ...patch.tls },
    };
  }

  get heldBytes(): number {
    return this.analyser.heldBytes;
  }

  shed(): void {
    this.analyser.shed();
  }

  finish(): void {
    this.analyser.finish();
    this.ended = true;
  }

  snapshot(): Connection {
    return { id: this.id, ...this.context, ...this.analyser.snapshot(this.ended) };
  }

  /** The segments with frames that were not taken before. The last may come again, longer. */
  takeSegments(): Segment[] {
    const { full: segments, segment } = this;
    this.full = [];
    if (segment.nextFrame > Math.max(this.takenFrames, segment.firstFrame)) segments.push(segment.build());
    if (segment.size >= MIN_SEGMENT_BYTES) this.segment = new SegmentBuilder(this.id, segment.nextFrame);
    this.takenFrames = segment.nextFrame;
    return segments;
  }

  private keep(frame: AnalysedFrame): void {
    if (!this.segment.hasRoomFor(frame)) {
      this.full.push(this.segment.build());
      this.segment = new SegmentBuilder(this.id, frame.index, true);
    }
    this.segment.add(frame);
  }
}
