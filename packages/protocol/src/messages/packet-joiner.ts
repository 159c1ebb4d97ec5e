import type { AnalysedFrame } from '../analysis/types.ts';
import { concatBytes, NO_BYTES } from '../bytes.ts';
import { MqttEdges } from '../dialects/entries/mqtt-edges.ts';

/** For the substitutes that may come. Those of older messages are read by themselves. */
const MAX_REMEMBERED = 1000;

/** Where a message stands in the recording. */
export interface Place {
  frame: number;
  /** It is no part of its sender's own stream. */
  apart?: boolean;
  /** It was held or withheld, so another may take its place. */
  diverted?: boolean;
  replaces?: number | undefined;
}

export const placeOf = ({ index, injected, diverted, replaces }: AnalysedFrame): Place => ({
  frame: index,
  apart: injected,
  diverted: diverted !== undefined,
  replaces,
});

/** The packets that a message ends. */
export interface Joined {
  /** Up to the joiner's limit. */
  bytes: Uint8Array;
  size: number;
  /** Reading from this frame on gives the same. */
  firstFrame: number;
  /** It ends none. */
  isPiece: boolean;
}

/** The start of a packet. Each piece links to the one before, so that any stage can be kept at no cost. */
interface Begun {
  earlier: Begun | null;
  piece: Uint8Array;
  size: number;
  firstFrame: number;
}

/**
 * Joins the MQTT packets that one side spreads over several messages. Its own stream is sound whatever was kept from
 * its peer, so a substitute is read after what came before its original, and then forgotten.
 */
export class PacketJoiner {
  private readonly edges: MqttEdges;
  private begun: Begun | null = null;
  private readonly before = new Map<number, Begun>();

  constructor(
    private readonly maxBytes: number,
    midStream = false,
  ) {
    this.edges = new MqttEdges(midStream);
  }

  push(bytes: Uint8Array, cut: boolean, { frame, apart, diverted, replaces = -1 }: Place): Joined {
    if (apart) return this.join(this.before.get(replaces) ?? null, bytes, frame);
    const { begun, edges } = this;
    if (diverted && begun) this.remember(frame, begun);
    let finished = edges.push(bytes);
    if (cut) {
      edges.loseTrack();
      finished = bytes.length;
    }
    const firstFrame = begun?.firstFrame ?? frame;
    const isPiece = finished === 0 && !cut;
    this.begun = edges.midPacket
      ? this.extend(isPiece ? begun : null, bytes.subarray(finished), firstFrame)
      : null;
    if (isPiece) return { bytes: NO_BYTES, size: 0, firstFrame, isPiece };
    return this.join(begun, bytes.subarray(0, finished), frame);
  }

  private extend(earlier: Begun | null, bytes: Uint8Array, firstFrame: number): Begun {
    const size = (earlier?.size ?? 0) + bytes.length;
    if (earlier && (earlier.size >= this.maxBytes || bytes.length === 0)) return { ...earlier, size };
    return { earlier, piece: Uint8Array.from(bytes.subarray(0, this.maxBytes)), size, firstFrame };
  }

  private join(begun: Begun | null, last: Uint8Array, frame: number): Joined {
    if (!begun) return { bytes: last, size: last.length, firstFrame: frame, isPiece: false };
    const pieces = begun.size < this.maxBytes ? [last] : [];
    for (let each: Begun | null = begun; each; each = each.earlier) pieces.push(each.piece);
    const bytes = concatBytes(pieces.reverse()).subarray(0, this.maxBytes);
    return { bytes, size: begun.size + last.length, firstFrame: begun.firstFrame, isPiece: false };
  }

  private remember(frame: number, begun: Begun): void {
    this.before.set(frame, begun);
    if (this.before.size > MAX_REMEMBERED) this.before.delete(this.before.keys().next().value ?? -1);
  }
}
