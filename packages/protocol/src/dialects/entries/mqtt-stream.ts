import { concatBytes, NO_BYTES } from '../../bytes.ts';
import { ByteCursor } from '../byte-cursor.ts';
import type { Message } from '../message.ts';

const PACKETS = [
  ...['', 'CONNECT', 'CONNACK', 'PUBLISH', 'PUBACK', 'PUBREC', 'PUBREL', 'PUBCOMP'],
  ...['SUBSCRIBE', 'SUBACK', 'UNSUBSCRIBE', 'UNSUBACK', 'PINGREQ', 'PINGRESP', 'DISCONNECT', 'AUTH'],
];
/** A longer packet is given out once this much of it has come. */
const MAX_BODY_BYTES = 2048;
const DISCONNECT_HEADER = 0xe0;

export interface MqttPacket {
  name: string;
  flags: number;
  body: Uint8Array;
}

/** Null unless its flags are those that its type must have. */
export function nameOf(header: number): string | null {
  const name = PACKETS[header >> 4];
  const flags = name === 'PUBREL' || name?.endsWith('SUBSCRIBE') ? 0b0010 : 0;
  return name && (name === 'PUBLISH' || (header & 0x0f) === flags) ? name : null;
}

/** Whether packets fill the message exactly, or it is the first byte of a DISCONNECT that is sent in pieces. */
function startsWithPacket({ bytes, missing }: Message): boolean {
  if (bytes.length === 1) return bytes[0] === DISCONNECT_HEADER;
  const cursor = new ByteCursor(bytes);
  while (cursor.left > 0) {
    const name = nameOf(cursor.byte());
    if (!name || name.startsWith('CONN')) return false;
    cursor.take(cursor.varint());
  }
  return bytes.length > 0 && cursor.left + missing === 0;
}

/** One direction of MQTT, which is a stream of bytes: a packet may span messages, and a message hold several. */
export class MqttStream {
  private held = NO_BYTES;
  private toSkip = 0;
  private lost = false;

  push(message: Message): MqttPacket[] {
    if (message.afterGap) this.loseTrack();
    if (this.lost && !startsWithPacket(message)) return [];
    this.lost = false;
    const { bytes, missing } = message;
    const skipped = Math.min(this.toSkip, bytes.length);
    this.toSkip -= skipped;
    const packets = this.split(concatBytes([this.held, bytes.subarray(skipped)]), missing > 0);
    if (missing > this.toSkip) this.loseTrack();
    else this.toSkip -= missing;
    return packets;
  }

  private split(bytes: Uint8Array, isCut: boolean): MqttPacket[] {
    const packets: MqttPacket[] = [];
    const cursor = new ByteCursor(bytes);
    this.held = NO_BYTES;
    while (cursor.left > 0) {
      const start = cursor.at;
      const header = cursor.byte();
      const name = nameOf(header);
      if (!name) {
        this.loseTrack();
        break;
      }
      const length = cursor.varint();
      if (cursor.left < (isCut ? 0 : Math.min(length, MAX_BODY_BYTES))) {
        this.held = bytes.slice(start);
        break;
      }
      packets.push({ name, flags: header & 0x0f, body: cursor.take(length) });
      this.toSkip = Math.max(0, -cursor.left);
    }
    return packets;
  }

  private loseTrack(): void {
    this.held = NO_BYTES;
    this.toSkip = 0;
    this.lost = true;
  }
}
