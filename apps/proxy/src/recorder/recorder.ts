import type { Connection } from '@wstap/api';
import { conclude, SWITCHING_PROTOCOLS } from '@wstap/protocol';
import type { Store } from '../store/store.ts';
import type { Bus } from '../threads/bus.ts';
import { type Batch, type BatchVisitor, type RecorderEvent, readBatch } from './batch.ts';
import { LiveConnection } from './live-connection.ts';

const WRITE_AFTER_MS = 40;
const WRITE_AT_BYTES = 4 * 1024 * 1024;
/** After one side has left, how long the other gets before the ending is reported without it. */
const HALF_OPEN_GRACE_MS = 1000;

export interface RecorderListener {
  ended(connections: Connection[]): void;
}

/** Runs every connection's log through an analyser, and writes the results to the store. */
export class Recorder implements BatchVisitor {
  private readonly live = new Map<number, LiveConnection>();
  private readonly dirty = new Set<LiveConnection>();
  private readonly announced = new WeakSet<LiveConnection>();
  private readonly graces = new Map<LiveConnection, NodeJS.Timeout>();
  private unwrittenBytes = 0;
  private timer: NodeJS.Timeout | null = null;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly store: Store,
    private readonly bus: Bus,
    private readonly listener: RecorderListener,
  ) {}

  /** Ends the connections that an earlier process left open. */
  async recover(): Promise<void> {
    const abandoned: Connection[] = [];
    for await (const connection of this.store.connections({ unended: true }))
      abandoned.push(conclude(connection));
    await this.store.write(abandoned, []);
  }

  /** Resolves when the batch's buffer is free again. Making the caller wait is what bounds the queue. */
  ingest(batch: Batch): Promise<void> {
    return this.inTurn(async () => {
      readBatch(batch, this);
      this.unwrittenBytes += batch.length;
      if (this.unwrittenBytes >= WRITE_AT_BYTES) await this.write();
    });
  }

  flush(): Promise<void> {
    return this.inTurn(() => this.write());
  }

  /** Deletes connections. One that is still open goes on crossing, unrecorded. */
  remove(ids: readonly string[]): Promise<void> {
    return this.inTurn(async () => {
      const doomed = new Set(ids);
      for (const [slot, connection] of this.live)
        if (doomed.has(connection.id)) this.release(slot, connection);
      for (const connection of this.dirty) if (doomed.has(connection.id)) this.dirty.delete(connection);
      await this.store.remove(ids);
      this.bus.publish({ type: 'stale', topic: 'connections' });
    });
  }

  bytes(...[slot, time, from, bytes]: Parameters<BatchVisitor['bytes']>): void {
    const connection = this.live.get(slot);
    if (!connection) return;
    connection.push({ kind: 'bytes', time, from, bytes });
    if (this.graces.size > 0) this.graces.get(connection)?.refresh();
    this.touch(connection);
  }

  event(slot: number, time: number, event: RecorderEvent): void {
    if (event.kind === 'open')
      this.live.set(slot, new LiveConnection(event.id, { ...event.opening, startedAt: time }, event.context));
    const connection = this.live.get(slot);
    if (!connection) return;
    this.touch(connection);
    if (event.kind === 'amend') connection.amend(event.patch);
    else if (event.kind === 'close') {
      connection.finish();
      this.release(slot, connection);
    } else if (event.kind !== 'open') {
      connection.push({ ...event, time });
      if (event.kind !== 'response' || event.response.status !== SWITCHING_PROTOCOLS)
        this.endSoon(connection);
    }
  }

  private endSoon(connection: LiveConnection): void {
    if (this.graces.has(connection)) return;
    const end = (): void => {
      connection.ended = true;
      this.touch(connection);
    };
    this.graces.set(connection, setTimeout(end, HALF_OPEN_GRACE_MS));
  }

  private release(slot: number, connection: LiveConnection): void {
    this.live.delete(slot);
    clearTimeout(this.graces.get(connection));
    this.graces.delete(connection);
  }

  private touch(connection: LiveConnection): void {
    this.dirty.add(connection);
    this.timer ??= setTimeout(() => void this.flush(), WRITE_AFTER_MS);
  }

  private async write(): Promise<void> {
    if (this.timer) clearTimeout(this.timer);
    this.timer = null;
    this.unwrittenBytes = 0;
    const changed = [...this.dirty];
    if (changed.length === 0) return;
    this.dirty.clear();
    const snapshots = changed.map((connection) => connection.snapshot());
    await this.store.write(
      snapshots,
      changed.flatMap((connection) => connection.takeSegments()),
    );
    this.bus.publish({ type: 'connections', ids: snapshots.map(({ id }) => id) });

    const ended = snapshots.filter(
      (snapshot, at) => snapshot.ending && !this.announced.has(changed[at] as LiveConnection),
    );
    for (const connection of changed) if (connection.ended) this.announced.add(connection);
    if (ended.length > 0) this.listener.ended(ended);
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => {});
    return result;
  }
}
