import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { type Connection, mergeReports, type ProgramReports, withReports } from '@wstap/api';
import { conclude, type Side } from '@wstap/protocol';
import { type Batch, readBatch } from '../contracts/batch.ts';
import type { Bus } from '../contracts/bus.ts';
import type { RecorderLimits } from '../contracts/recorder-limits.ts';
import type { RecorderListener } from '../contracts/recorder-thread.ts';
import { PassingMap } from '../passing-map.ts';
import { inBatches } from '../store/conditions.ts';
import type { Store } from '../store/store.ts';
import { TeamMeanings } from '../store/team-meanings.ts';
import { LiveConnection } from './live-connection.ts';
import { LiveConnections } from './live-connections.ts';
import type { Recorded } from './recorded.ts';
import { StoreWriter } from './store-writer.ts';
import { WritePace } from './write-pace.ts';

/** Snapshots of thousands at once would outlive the young generation, and swell the heap. */
const CONNECTIONS_PER_WRITE = 250;
/** Few enough that a write which waits behind them is not noticed. */
const CONNECTIONS_PER_DELETE = 50;
const WRITE_AT_BYTES = 4 * 1024 * 1024;
/** The disk cap is enforced after each write, so under a small one they are smaller. */
const WRITES_PER_CAP = 32;

function concludeAbandoned(open: Connection): Connection {
  const ended = conclude(open);
  return open.reports ? withReports(ended, open.reports) : ended;
}

/** Takes in logs, and hands what has changed to the store's writer at the right pace. */
export class Recorder {
  readonly writer: StoreWriter;
  private readonly live: LiveConnections;
  /** The open connections of a live capture, whose reader has their analysers. */
  private readonly followed = new Map<string, Recorded>();
  private readonly dirty = new PassingMap<string, Recorded>();
  private meanings = TeamMeanings.NONE;
  private unwrittenBytes = 0;
  private readonly pace = new WritePace();
  private gathering = false;
  private timer: NodeJS.Timeout | null = null;
  private reading: Promise<void> = Promise.resolve();
  private writing: Promise<void> = Promise.resolve();

  constructor(
    private readonly store: Store,
    private readonly bus: Bus,
    private readonly limits: RecorderLimits,
    listener: RecorderListener,
  ) {
    this.live = new LiveConnections(limits, {
      grew: (connection) => this.gather(connection),
      changed: (connection) => this.touch(connection),
    });
    this.writer = new StoreWriter(store, bus, limits, {
      ...listener,
      ended: (connections) => listener.ended(connections.map((each) => this.meanings.applyTo(each))),
      revised: (connections) => listener.revised?.(connections.map((each) => this.meanings.applyTo(each))),
      isLive: (id) => this.isLive(id),
      touch: (id) => this.touch(this.live.get(id) ?? this.followed.get(id)),
    });
    bus.onStale('team-codes', () => void this.loadTeamCodes().catch(() => {}));
    bus.subscribe(
      (change) => change.type === 'presence' && change.here && this.pace.watched(performance.now()),
    );
    bus.subscribe((change) => change.type === 'watching' && this.pace.watched(performance.now()));
    bus.subscribe((change) => change.type === 'removed' && this.abandon(new Set(change.ids)));
  }

  /** Ends the connections that a dead process left open, and removes any import that it left half done. */
  async recover(nodeId: string, ownsStore: boolean): Promise<void> {
    const { connections } = this.store;
    await this.store.staging.discardAllOf(nodeId).catch(() => {});
    const ids = await connections.openIds(ownsStore ? undefined : nodeId);
    for (const some of inBatches(ids, CONNECTIONS_PER_WRITE)) {
      const abandoned = (await connections.getAll(some)).map(concludeAbandoned);
      await this.writer.add({ connections: abandoned, segments: [] }, []);
    }
    await this.writer.flush();
  }

  compressionHistory(id: string, side: Side): Uint8Array | null {
    return this.live.get(id)?.compressionHistory(side) ?? null;
  }

  async addReports(key: string, reports: ProgramReports): Promise<string | null> {
    const found = this.live.reports.route(key, reports);
    if (found instanceof LiveConnection) {
      found.reports = mergeReports(found.reports, reports);
      this.touch(found);
      await this.flush();
      return found.id;
    }
    if (!found) return null;
    await this.flush();
    await this.writer.inTurn(async () => {
      const stored = await this.store.connections.get(found);
      if (stored) await this.store.write([withReports(stored, reports)], []);
    });
    this.bus.publish({ type: 'connections', ids: [found] });
    return found;
  }

  /** Writes every open connection again. */
  refresh(): void {
    for (const connection of [...this.live.all(), ...this.followed.values()]) this.touch(connection);
  }

  /** They are for the endings that it announces. What is stored does not depend on them. */
  async loadTeamCodes(): Promise<void> {
    this.meanings = new TeamMeanings(await this.store.documents.list('team-code'));
    this.bus.publish({ type: 'stale', topic: 'connections' });
  }

  /** Resolves when the batch's buffer is free again. Making the caller wait is what bounds the queue. */
  async ingest(batch: Batch): Promise<void> {
    let keptUp: Promise<void> | undefined;
    this.reading = this.reading.then(async () => {
      // A write that has finished is noticed only between turns, and the next one can then start.
      await yieldToOthers();
      // Compressed frames grow as they are read, so the batches in flight could overflow the backlog by themselves.
      if (this.writer.isBehind) await this.writing;
      readBatch(batch, this.live);
      keptUp = this.keepUp(batch.length);
    });
    await this.reading;
    await keptUp;
  }

  /** Counts bytes that have been taken in, and waits for the write before. */
  async keepUp(bytes: number): Promise<void> {
    this.unwrittenBytes += bytes;
    const earlier = this.writing;
    if (this.unwrittenBytes >= Math.min(WRITE_AT_BYTES, this.limits.storeBytes / WRITES_PER_CAP))
      void this.flush();
    await earlier;
  }

  follow(connection: Recorded): void {
    this.followed.set(connection.id, connection);
  }

  /** False for a connection that is not being recorded, because it was deleted. */
  noteProgress(connection: Recorded): boolean {
    if (!this.followed.has(connection.id)) return false;
    this.touch(connection);
    return true;
  }

  unfollow(connection: Recorded): void {
    this.followed.delete(connection.id);
  }

  flush(): Promise<void> {
    if (this.timer) clearTimeout(this.timer);
    this.timer = null;
    for (const connection of this.live.limitHeldBytes()) this.dirty.set(connection.id, connection);
    const open = [...this.dirty.values()].filter(({ ended }) => !ended).length;
    this.pace.wrote(performance.now(), this.dirty.size, this.unwrittenBytes, open);
    this.unwrittenBytes = 0;
    this.writing = this.writeDirty();
    return this.writing;
  }

  /** Deletes connections, between writes. One that is still open goes on crossing, unrecorded. */
  async remove(pages: Iterable<string[]> | AsyncIterable<string[]>): Promise<void> {
    for await (const page of pages) {
      for (const ids of inBatches(page, CONNECTIONS_PER_DELETE)) {
        this.bus.publish({ type: 'removed', ids });
        await this.writer.inTurn(() => this.store.remove(ids));
        await yieldToOthers();
      }
    }
    await this.writer.inTurn(() => this.store.space.reclaim());
    this.bus.publish({ type: 'stale', topic: 'connections' });
    this.bus.publish({ type: 'stale', topic: 'notes' });
    await this.writer.flush();
  }

  private async writeDirty(): Promise<void> {
    const writes = Math.max(1, Math.ceil(this.dirty.size / CONNECTIONS_PER_WRITE));
    for (let done = 0; done < writes; done++) {
      const changed: Recorded[] = [];
      for (const connection of this.dirty.values()) {
        this.dirty.delete(connection.id);
        if (changed.push(connection) === CONNECTIONS_PER_WRITE) break;
      }
      await this.write(changed);
    }
  }

  private write(changed: Recorded[]): Promise<void> {
    const news = changed.filter(({ ended, announced }) => ended && !announced);
    for (const connection of news) connection.announced = true;
    for (const { id } of changed) if (!this.isLive(id)) this.writer.backlog.finish(id);
    return this.writer.add(
      {
        connections: changed.map((connection) => connection.snapshot()),
        segments: changed.flatMap((connection) => connection.segments.take()),
      },
      news.map(({ id }) => id),
    );
  }

  private isLive(id: string): boolean {
    return this.live.get(id) !== undefined || this.followed.has(id);
  }

  private abandon(ids: ReadonlySet<string>): void {
    for (const id of ids) this.followed.delete(id);
    this.live.abandon(ids);
    for (const id of ids) this.dirty.delete(id);
    this.writer.backlog.discard(ids);
  }

  private gather(connection: Recorded): void {
    this.dirty.set(connection.id, connection);
    if (!this.timer) this.flushIn(this.pace.restMs(performance.now()));
  }

  private touch(connection: Recorded | undefined): void {
    if (connection) this.dirty.set(connection.id, connection);
    if (!this.timer || this.gathering) this.flushIn(this.pace.promptMs);
  }

  private flushIn(ms: number): void {
    if (this.timer) clearTimeout(this.timer);
    this.gathering = ms > this.pace.promptMs;
    this.timer = setTimeout(() => void this.flush(), ms);
  }
}
