import { type AnalysedFrame, isData, Opcode } from '@wstap/protocol';
import type { SegmentReader } from './segment.ts';
import type { Store } from './store.ts';

/** The frames with these numbers, which must ascend. Any that are not stored are left out. */
export async function* framesAt(
  store: Store,
  connectionId: string,
  indexes: readonly number[],
): AsyncGenerator<AnalysedFrame> {
  let segment: SegmentReader | null = null;
  for (const index of indexes) {
    if (!segment || index >= segment.endFrame) segment = await store.segmentFrom(connectionId, index);
    if (!segment) return;
    if (index >= segment.firstFrame) yield segment.frame(index);
  }
}

export async function readFrame(
  store: Store,
  connectionId: string,
  index: number,
): Promise<AnalysedFrame | null> {
  for await (const frame of framesAt(store, connectionId, [index])) return frame;
  return null;
}

/** The joined and inflated message that a frame belongs to, or null if the message never ended. */
export async function readMessage(
  store: Store,
  connectionId: string,
  frame: AnalysedFrame,
): Promise<Uint8Array | null> {
  if (frame.wire.fin || !isData(frame.wire.opcode)) return frame.message ?? frame.wire.payload;
  for await (const segment of store.segments(connectionId, frame.index + 1)) {
    for (let index = Math.max(frame.index + 1, segment.firstFrame); index < segment.endFrame; index++) {
      if (segment.from(index) !== frame.from || !isData(segment.opcode(index))) continue;
      const { wire, message } = segment.frame(index);
      if (wire.opcode !== Opcode.CONTINUATION) return null;
      if (wire.fin) return message;
    }
  }
  return null;
}
