import { ByteCursor } from '../byte-cursor.ts';
import { nameOf } from './mqtt-stream.ts';

const MAX_LENGTH_BYTES = 4;

/** Whether packets fill the bytes exactly. */
export function isWholeMqtt(bytes: Uint8Array): boolean {
  const cursor = new ByteCursor(bytes);
  while (cursor.left > 0) {
    if (!nameOf(cursor.byte())) return false;
    cursor.take(cursor.varint());
  }
  return bytes.length > 0 && cursor.left === 0;
}

/** Finds where packets end in one direction of MQTT, and keeps none of their bytes. */
export class MqttEdges {
  /** How many bytes of the packet's length have been read, or null outside a fixed header. */
  private lengthBytes: number | null = null;
  private owed = 0;

  /** `isLost`: the next message may begin anywhere in a packet. */
  constructor(private isLost = false) {}

  get midPacket(): boolean {
    return this.lengthBytes !== null || this.owed > 0;
  }

  /** Takes the next message. Gives how much of it comes before a packet that it leaves unfinished. */
  push(bytes: Uint8Array): number {
    // Those who split packets send the first byte by itself.
    if (this.isLost && bytes.length !== 1 && !isWholeMqtt(bytes)) return bytes.length;
    this.isLost = false;
    let finished = 0;
    for (let at = 0; at < bytes.length; ) {
      if (this.lengthBytes === null && this.owed > 0) {
        const taken = Math.min(this.owed, bytes.length - at);
        this.owed -= taken;
        at += taken;
      } else if (!this.readHeader(bytes[at++] ?? 0)) {
        this.loseTrack();
        return bytes.length;
      }
      if (!this.midPacket) finished = at;
    }
    return finished;
  }

  loseTrack(): void {
    this.lengthBytes = null;
    this.owed = 0;
    this.isLost = true;
  }

  /** Returns whether a fixed header may have this byte next (MQTT 5, 2.1.1). */
  private readHeader(byte: number): boolean {
    if (this.lengthBytes === null) {
      this.lengthBytes = 0;
      return nameOf(byte) !== null;
    }
    this.owed += (byte & 0x7f) << (7 * this.lengthBytes);
    this.lengthBytes = byte < 0x80 ? null : this.lengthBytes + 1;
    return this.lengthBytes !== MAX_LENGTH_BYTES;
  }
}
