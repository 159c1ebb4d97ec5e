import type { Connection } from '@wstap/api';
import type { Gap } from '@wstap/protocol';
import { PassingMap } from '../passing-map.ts';
import { mergeGaps } from '../store/gaps.ts';
import { endFrameOf, type Segment, sizeOf } from '../store/segment.ts';

/** Enough for every open connection, and as many that have ended. */
const MAX_CONNECTIONS = 40_000;
/** About what a connection takes in the store, without its frames. */
export const ROW_BYTES = 3000;

const keyOf = ({ connectionId, firstFrame }: Segment): string => `${connectionId} ${firstFrame}`;

export interface Unwritten {
  connections: Connection[];
  segments: Segment[];
}

/** What is waiting to be written, and the gaps left by whatever could not wait. */
export class Backlog {
  bytes = 0;
  /** Connections of which nothing could be kept. */
  lostConnections = 0;
  private readonly connections = new PassingMap<string, Connection>();
  private readonly segments = new PassingMap<string, Segment>();
  private readonly gaps = new Map<string, Gap[]>();
  /** For a connection whose last segment may grow: where that segment ends in the store or in here. */
  private readonly keptTo = new Map<string, number>();
  private readonly finished = new Set<string>();

  get empty(): boolean {
    return this.connections.size + this.segments.size === 0;
  }

  /** With a `refusal`, the segments become gaps. */
  add({ connections, segments }: Unwritten, refusal: Gap['reason'] | null): void {
    for (const connection of connections) {
      if (this.connections.size < MAX_CONNECTIONS || this.connections.has(connection.id))
        this.connections.set(connection.id, connection);
      else if (connection.ending) this.lostConnections++;
    }
    for (const segment of segments) {
      const { connectionId: id, firstFrame } = segment;
      const endFrame = endFrameOf(segment);
      if (refusal)
        this.addGap(id, {
          reason: refusal,
          firstFrame: Math.max(firstFrame, this.keptTo.get(id) ?? 0),
          endFrame,
        });
      else {
        const shorter = this.segments.get(keyOf(segment));
        this.bytes += sizeOf(segment) - (shorter ? sizeOf(shorter) : 0);
        this.segments.set(keyOf(segment), segment);
        this.keptTo.set(id, endFrame);
        this.fillGap(id, firstFrame);
      }
    }
  }

  addGap(id: string, gap: Gap): void {
    this.gaps.set(id, mergeGaps([...(this.gaps.get(id) ?? []), gap]));
  }

  /** All of it. It stays here until `written`. */
  peek(): Unwritten {
    return { connections: [...this.connections.values()], segments: [...this.segments.values()] };
  }

  withGaps(connection: Connection): Connection {
    const gaps = this.gaps.get(connection.id);
    if (!gaps) return connection;
    const missedPackets = connection.gaps.filter(({ reason }) => reason === 'packets');
    return { ...connection, gaps: mergeGaps([...missedPackets, ...gaps]) };
  }

  /** Whatever has been replaced since `peek` stays. */
  written({ connections, segments }: Unwritten): void {
    for (const segment of segments.filter((known) => this.segments.get(keyOf(known)) === known))
      this.dropSegment(segment);
    for (const segment of segments) segment.release?.();
    for (const { id } of connections.filter((known) => this.connections.get(known.id) === known)) {
      this.connections.delete(id);
      if (this.finished.has(id)) this.forget(id);
    }
  }

  /** Its next snapshot is its last. */
  finish(id: string): void {
    this.finished.add(id);
  }

  discard(ids: ReadonlySet<string>): void {
    for (const segment of this.segments.values())
      if (ids.has(segment.connectionId)) this.dropSegment(segment);
    for (const id of ids) this.forget(id);
  }

  /** A small segment that was refused comes again as it grows, and then makes good its own frames. */
  private fillGap(id: string, firstFrame: number): void {
    const gaps = this.gaps.get(id);
    const last = gaps?.at(-1);
    if (!last || last.endFrame <= firstFrame) return;
    if (last.firstFrame < firstFrame) last.endFrame = firstFrame;
    else gaps?.pop();
  }

  private dropSegment(segment: Segment): void {
    if (this.segments.delete(keyOf(segment))) this.bytes -= sizeOf(segment);
  }

  private forget(id: string): void {
    for (const collection of [this.connections, this.gaps, this.keptTo, this.finished]) collection.delete(id);
  }
}
