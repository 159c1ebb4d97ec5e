import { ByteCursor, bySide, type Side } from '@wstap/protocol';
import { mqttVersionOf } from './mqtt-fields.ts';

const CONNECT = 0x10;
/** A CONNECT has named its protocol and version by then. */
const OPENING_BYTES = 14;
/** Past this, a packet is into its payload, whose pieces are masked one by one. */
const MAX_JOINED_BYTES = 16 * 1024;
/** Past this, what was learnt from a piece still masks it, as an echo. */
const MAX_KEPT_PIECES = 10_000;
const NOTHING: Buffer = Buffer.alloc(0);

/** Masks packets, the last of which may be unfinished, without changing their length. Null withholds them. */
type PacketMask = (packets: Buffer, from: Side) => Buffer | null;

/** MQTT.js sends each field of a packet as a message of its own, so only the pieces before one say what it is. */
export class MqttPieces {
  /** By frame: those that hold a secret. */
  readonly masked = new Map<number, Buffer | null>();
  private state: 'unseen' | 'opening' | 'mqtt' | 'other' = 'unseen';
  private readonly unfinished = bySide(() => NOTHING);
  /** What is still to come of a packet that is too long to join. */
  private readonly owed = bySide(() => 0);

  constructor(private readonly mask: PacketMask) {}

  /** Takes each message in turn. */
  add(index: number, from: Side, content: Buffer): void {
    if (this.state === 'unseen' && from === 'client')
      this.state = content[0] === CONNECT ? 'opening' : 'other';
    if (this.state !== 'mqtt' && !(this.state === 'opening' && from === 'client')) return;
    const skipped = Math.min(this.owed[from], content.length);
    this.owed[from] -= skipped;
    const before = this.unfinished[from];
    const joined = Buffer.concat([before, content.subarray(skipped)]);
    if (this.state === 'opening' && joined.length >= OPENING_BYTES)
      this.state = mqttVersionOf(joined) === null ? 'other' : 'mqtt';
    const isWhole = this.keepUnfinished(joined, from) && before.length === 0;
    if (isWhole || skipped > 0 || this.state !== 'mqtt' || this.masked.size >= MAX_KEPT_PIECES) return;
    const piece = this.mask(joined, from)?.subarray(before.length) ?? null;
    if (!piece?.equals(content)) this.masked.set(index, piece && Buffer.from(piece));
  }

  /** Returns whether the bytes end where a packet does. */
  private keepUnfinished(bytes: Buffer, from: Side): boolean {
    const cursor = new ByteCursor(bytes);
    let start = 0;
    while (cursor.left > 0) {
      start = cursor.at;
      cursor.byte();
      cursor.take(cursor.varint());
    }
    const rest = cursor.left < 0 ? bytes.subarray(start) : NOTHING;
    const isTooLong = rest.length > MAX_JOINED_BYTES;
    if (isTooLong) this.owed[from] = -cursor.left;
    this.unfinished[from] = isTooLong ? NOTHING : rest;
    return rest.length === 0;
  }
}
