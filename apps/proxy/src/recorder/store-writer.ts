import { setTimeout as sleep } from 'node:timers/promises';
import type { Connection, StorageStatus } from '@wstap/api';
import { formatSize, type Gap, plural } from '@wstap/protocol';
import type { Bus } from '../contracts/bus.ts';
import type { RecorderLimits } from '../contracts/recorder-limits.ts';
import { isDiskFull } from '../store/failures.ts';
import { mergeGaps } from '../store/gaps.ts';
import type { Store } from '../store/store.ts';
import { messageOf } from '../user-error.ts';
import { Backlog, ROW_BYTES, type Unwritten } from './backlog.ts';
import { Diagnostician } from './diagnostician.ts';
import { DiskCap } from './disk-cap.ts';
import { writeWhatFits } from './partial-write.ts';

const RETRY_MS = 500;
/** A store that takes longer is treated as down, so that it holds traffic up no longer. */
const STALL_MS = 3000;
const REMOVAL_NOTICE_EVERY_MS = 10_000;

export interface WriterHost {
  isLive(id: string): boolean;
  /** Asks for a new snapshot of the connection. */
  touch(id: string): void;
  ended(connections: Connection[]): void;
  revised?(connections: Connection[]): void;
  notice(message: string): void;
}

/** Writes to the store, and rides out its failures: a backlog first, and marked gaps beyond that. */
export class StoreWriter {
  readonly backlog = new Backlog();
  readonly diagnostician: Diagnostician;
  private readonly cap: DiskCap;
  private readonly unannounced = new Set<string>();
  private failure: string | null = null;
  private reported: string | null = null;
  private removed: StorageStatus['removed'] = null;
  private removalNoticeAt = 0;
  private queue: Promise<unknown> = Promise.resolve();
  private retry: NodeJS.Timeout | undefined;

  constructor(
    private readonly store: Store,
    private readonly bus: Bus,
    private readonly limits: RecorderLimits,
    private readonly host: WriterHost,
  ) {
    this.diagnostician = new Diagnostician(store);
    this.cap = new DiskCap(store, limits.storeBytes, {
      isLive: host.isLive,
      trimmed: (id, endFrame) => this.markTrimmed(id, endFrame),
      removed: (message) => this.noteRemoval(message),
    });
  }

  get status(): StorageStatus {
    const full = `The disk cap of ${formatSize(this.cap.maxBytes)} is taken up by connections that may not be removed, so new frames are not recorded. Delete or unpin some, or raise --max-disk.`;
    const failing = `The store is failing (${this.failure?.replace(/\.$/, '')}). Traffic still flows, and recording resumes by itself. What does not fit in memory meanwhile is marked as a gap.`;
    return {
      problem: this.failure ? failing : this.cap.full ? full : this.store.damage,
      removed: this.removed,
      maxBytes: this.cap.maxBytes,
    };
  }

  /** Whether so much waits that more should not be read until it is written. */
  get isBehind(): boolean {
    return this.backlog.bytes > this.limits.backlogBytes / 4;
  }

  /** Resolves once it is written, or once it is clear that the store is not taking it. `news` are ids to announce as ended. */
  async add(unwritten: Unwritten, news: string[]): Promise<void> {
    this.backlog.add(
      unwritten,
      this.cap.full ? 'disk-cap' : this.backlog.bytes > this.limits.backlogBytes ? 'store' : null,
    );
    if (!this.failure) {
      for (const id of news) this.unannounced.add(id);
      await new Promise<void>((resolve) => {
        const stall = setTimeout(() => resolve(this.setFailure('it is not answering')), STALL_MS);
        void this.flush().then(() => resolve(clearTimeout(stall)));
      });
    } else if (news.length > 0) this.host.ended(unwritten.connections.filter(({ id }) => news.includes(id)));
  }

  /** Never rejects. */
  flush(): Promise<void> {
    return this.inTurn(async () => {
      clearTimeout(this.retry);
      try {
        await this.write();
        this.setFailure(null);
      } catch (error) {
        this.setFailure(messageOf(error));
        this.retry = setTimeout(() => void this.flush(), RETRY_MS).unref();
      }
    });
  }

  /** For bytes that were written some other way. */
  checkCap(bytes: number): Promise<void> {
    return this.inTurn(() => this.keepUnderCap(bytes));
  }

  /** A last try, which does not wait long for a store that is down. */
  async close(): Promise<void> {
    await Promise.race([this.flush(), sleep(STALL_MS, undefined, { ref: false })]);
    clearTimeout(this.retry);
    if (!this.backlog.empty)
      this.host.notice(`${formatSize(this.backlog.bytes)} of the recording could not be saved.`);
  }

  /** Runs work on the store between two writes. */
  inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => {});
    return result;
  }

  private async write(): Promise<void> {
    const { backlog } = this;
    const unwritten = backlog.peek();
    const bytes = backlog.bytes + unwritten.connections.filter(({ ending }) => ending).length * ROW_BYTES;
    if (!backlog.empty) {
      const connections = await this.diagnostician.review(
        unwritten.connections.map((connection) => backlog.withGaps(connection)),
      );
      const ended = connections.filter(({ id, ending }) => ending && this.unannounced.delete(id));
      try {
        await this.save(connections, unwritten);
      } finally {
        if (ended.length > 0) this.host.ended(ended);
      }
      const revised = this.diagnostician.revised;
      if (revised.length > 0) this.host.revised?.(revised);
      this.bus.publish({ type: 'connections', ids: connections.map(({ id }) => id) });
    }
    await this.keepUnderCap(bytes);
  }

  /** `connections` are the backlog's as they are to be stored, and others that changed with them. */
  private async save(connections: Connection[], unwritten: Unwritten): Promise<void> {
    try {
      await this.store.write(connections, unwritten.segments);
      this.written(unwritten);
    } catch (error) {
      if (!isDiskFull(error)) throw error;
      await this.store.space.reclaim();
      const snapshots = new Map(unwritten.connections.map((connection) => [connection.id, connection]));
      await writeWhatFits(this.store, { connections, segments: unwritten.segments }, (part) => {
        const ids = part.connections.map(({ id }) => id);
        this.written({ ...part, connections: ids.flatMap((id) => snapshots.get(id) ?? []) });
        this.bus.publish({ type: 'stale', topic: 'connections' });
      });
    }
  }

  private written(part: Unwritten): void {
    this.cap.count(part.segments);
    this.backlog.written(part);
  }

  private async keepUnderCap(bytes: number): Promise<void> {
    await this.cap.afterWriting(bytes);
    if (this.cap.unfinished) this.retry = setTimeout(() => void this.flush()).unref();
  }

  /** The gap is stored at once, since a kill may come before the connection's next snapshot. */
  private async markTrimmed(id: string, endFrame: number): Promise<void> {
    const gap: Gap = { reason: 'disk-cap', firstFrame: 0, endFrame };
    this.backlog.addGap(id, gap);
    this.host.touch(id);
    const stored = await this.store.connections.get(id);
    if (stored) await this.store.write([{ ...stored, gaps: mergeGaps([gap, ...stored.gaps]) }], []);
  }

  private setFailure(failure: string | null): void {
    this.failure = failure;

    const { problem } = this.status;
    if (problem === this.reported || (problem && this.reported && failure)) return;
    this.reported = problem;
    const lost =
      this.backlog.lostConnections > 0
        ? ` ${plural(this.backlog.lostConnections, 'connection')} could not be kept.`
        : '';
    this.host.notice(problem ?? `Recording has resumed.${lost}`);
    if (!problem) this.backlog.lostConnections = 0;
    this.bus.publish({ type: 'stale', topic: 'storage' });
  }

  private noteRemoval(message: string): void {
    this.removed = { time: Date.now(), message };
    for (const topic of ['storage', 'connections'] as const) this.bus.publish({ type: 'stale', topic });
    if (Date.now() - this.removalNoticeAt < REMOVAL_NOTICE_EVERY_MS) return;
    this.removalNoticeAt = Date.now();
    this.host.notice(message);
  }
}
