import { type AnalysedFrame, isData, Opcode } from '@wstap/protocol';
import type { Store } from './store.ts';

/** Up to `limit` frames from `start` on, each passed through `describe` so that segments are not held. */
export async function readFrames<T>(
  store: Store,
  connectionId: string,
  start: number,
  limit: number,
  describe: (frame: AnalysedFrame) => T,
): Promise<T[]> {
  const items: T[] = [];
  for await (const segment of store.segments(connectionId, start)) {
    for (let index = Math.max(start, segment.firstFrame); index < segment.endFrame; index++) {
      if (items.push(describe(segment.frame(index))) === limit) return items;
    }
  }
  return items;
}

export async function readFrame(
  store: Store,
  connectionId: string,
  index: number,
): Promise<AnalysedFrame | null> {
  const [frame] = await readFrames(store, connectionId, index, 1, (found) => found);
  return frame?.index === index ? frame : null;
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
