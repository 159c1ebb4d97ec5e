import { type Connection, maskConnection } from '@wstap/api';
import type { AnalysedFrame } from '@wstap/protocol';
import { FrameRedactor } from './masked-frames.ts';

/** Learns secrets from a capture's frames as it is read, since an ending may repeat them. */
export class CaptureSecrets {
  private readonly learnt = new Map<number, FrameRedactor>();

  /** `place` is the connection's, among the capture's. */
  learn(place: number, frame: AnalysedFrame): void {
    const frames = this.learnt.get(place) ?? new FrameRedactor();
    this.learnt.set(place, frames);
    frames.learn(frame);
  }

  mask(connections: Connection[]): Connection[] {
    return connections.map(
      (each, place) => maskConnection(each, undefined, this.learnt.get(place)?.redactor).connection,
    );
  }
}
