import { type Side, SWITCHING_PROTOCOLS } from '@wstap/protocol';
import type { BatchVisitor, RecorderEvent } from '../contracts/batch.ts';
import type { RecorderLimits } from '../contracts/recorder-limits.ts';
import { PassingMap } from '../passing-map.ts';
import { BufferPool } from '../store/buffer-pool.ts';
import { LiveConnection } from './live-connection.ts';
import { NativeInflaters } from './native-inflate.ts';
import { ReportRouter } from './report-router.ts';

/** After one side has left, how long the other gets before the ending is reported without it. */
const HALF_OPEN_GRACE_MS = 1000;

export interface LiveListener {
  /** Frames have crossed, which may wait to be written with more. */
  grew(connection: LiveConnection): void;
  /** Anything else has happened, which should be written soon. */
  changed(connection: LiveConnection): void;
}

/** The connections that the relay is logging. It hands each its part of a batch, and keeps them within the limits. */
export class LiveConnections implements BatchVisitor {
  readonly reports = new ReportRouter();
  private readonly means = { buffers: new BufferPool(), inflaters: new NativeInflaters() };
  private readonly bySlot = new PassingMap<number, LiveConnection>();
  private readonly byId = new PassingMap<string, LiveConnection>();
  private readonly graces = new PassingMap<string, NodeJS.Timeout>();

  constructor(
    private readonly limits: RecorderLimits,
    private readonly listener: LiveListener,
  ) {}

  get(id: string): LiveConnection | undefined {
    return this.byId.get(id);
  }

  all(): LiveConnection[] {
    return [...this.bySlot.values()];
  }

  bytes(slot: number, time: number, from: Side, bytes: Uint8Array): void {
    const connection = this.bySlot.get(slot);
    if (!connection) return;
    connection.push({ kind: 'bytes', time, from, bytes });
    if (this.graces.size > 0) this.graces.get(connection.id)?.refresh();
    this.listener.grew(connection);
  }

  event(slot: number, time: number, event: RecorderEvent): void {
    if (event.kind === 'open') {
      const opening = { startedAt: time, ...event.opening };
      this.admit(slot, new LiveConnection(event.id, opening, event.context, this.means));
    }
    const connection = this.bySlot.get(slot);
    if (!connection) return;
    this.listener.changed(connection);
    if (event.kind === 'amend') {
      connection.amend(event.patch);
      if (event.patch.unaware) this.cancelGrace(connection);
      else if (event.patch.unaware === null) this.endSoon(connection);
    } else if (event.kind === 'close') {
      connection.finish();
      this.release(slot, connection);
    } else if (event.kind === 'injected')
      connection.push({ ...event, time, bytes: Buffer.from(event.base64, 'base64') });
    else if (event.kind !== 'open') {
      connection.push({ time, ...event });
      const refused = event.kind === 'response' && event.response.status !== SWITCHING_PROTOCOLS;
      if (refused || event.kind === 'fin' || event.kind === 'reset' || event.kind === 'error')
        this.endSoon(connection);
    }
  }

  /** They go on crossing, unrecorded. */
  abandon(ids: ReadonlySet<string>): void {
    for (const [slot, connection] of this.bySlot) if (ids.has(connection.id)) this.release(slot, connection);
  }

  /** Cuts the largest unfinished messages until the rest fit, and returns their connections. */
  limitHeldBytes(): LiveConnection[] {
    let held = 0;
    for (const { heldBytes } of this.bySlot.values()) held += heldBytes;
    if (held <= this.limits.heldBytes) return [];
    const cut: LiveConnection[] = [];
    for (const connection of this.all().sort((a, b) => b.heldBytes - a.heldBytes)) {
      if (held <= this.limits.heldBytes) break;
      held -= connection.heldBytes;
      connection.shed();
      cut.push(connection);
    }
    return cut;
  }

  private admit(slot: number, connection: LiveConnection): void {
    if (this.bySlot.size < this.limits.connections) {
      this.bySlot.set(slot, connection);
      this.byId.set(connection.id, connection);
      this.reports.opened(connection);
      return;
    }
    connection.shed();
    connection.finish();
    this.listener.changed(connection);
  }

  private endSoon(connection: LiveConnection): void {
    if (this.graces.has(connection.id) || connection.isEndKeptBack) return;
    const end = (): void => {
      connection.ended = true;
      this.listener.changed(connection);
    };
    this.graces.set(connection.id, setTimeout(end, HALF_OPEN_GRACE_MS));
  }

  private release(slot: number, connection: LiveConnection): void {
    this.bySlot.delete(slot);
    this.byId.delete(connection.id);
    this.reports.finished(connection);
    this.cancelGrace(connection);
  }

  private cancelGrace({ id }: LiveConnection): void {
    clearTimeout(this.graces.get(id));
    this.graces.delete(id);
  }
}
