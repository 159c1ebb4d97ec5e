import type { AnalysedFrame } from '@wstap/protocol';
import { type Segment, SegmentBuilder } from './segment.ts';

/** A smaller segment is written again as it grows, so that a slow connection does not cost a row a frame. */
const MIN_SEGMENT_BYTES = 8 * 1024;

/** Cuts one connection's frames into segments. */
export class Segmenter {
  private segment: SegmentBuilder;
  private full: Segment[] = [];
  private takenFrames = 0;

  constructor(private readonly id: string) {
    this.segment = new SegmentBuilder(id, 0);
  }

  /** The frame's chunk must stay as it is until `settle`. */
  add(frame: AnalysedFrame): void {
    const { segment } = this;
    if (frame.index !== segment.nextFrame || !segment.hasRoomFor(frame)) {
      if (segment.nextFrame > segment.firstFrame) this.full.push(segment.build());
      this.segment = new SegmentBuilder(this.id, frame.index, frame.index === segment.nextFrame);
    }
    this.segment.add(frame);
  }

  settle(): void {
    this.segment.settle();
  }

  /** The segments with frames that were not taken before. The last may come again, longer. */
  take(): Segment[] {
    const { full: segments, segment } = this;
    this.full = [];
    if (segment.nextFrame > Math.max(this.takenFrames, segment.firstFrame)) segments.push(segment.build());
    if (segment.size >= MIN_SEGMENT_BYTES) this.segment = new SegmentBuilder(this.id, segment.nextFrame);
    this.takenFrames = segment.nextFrame;
    return segments;
  }
}
