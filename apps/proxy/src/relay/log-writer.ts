import type { MessagePort } from 'node:worker_threads';
import type { ConnectionContext } from '@wstap/api';
import type { Opening, Side } from '@wstap/protocol';
import { v7 as newId } from 'uuid';
import {
  BATCH_BYTES,
  type Batch,
  BatchWriter,
  type ContextPatch,
  encodeEvent,
  type RecorderEvent,
  recordSize,
  type UntimedEntry,
} from '../contracts/batch.ts';
import type { NodeIdentity } from '../contracts/node.ts';
import { PassingMap } from '../passing-map.ts';
import { createClock } from './clock.ts';

const SEND_AFTER_MS = 20;
/** While the recorder has this many, a batch waits to be filled, so that being behind means being behind by bytes. */
const MAX_PART_FILLED = 2;
/** With this many batches unanswered the taps stop reading, which slows the senders. */
export const MAX_BATCHES_IN_FLIGHT = 24;

/** The log of one connection, as the relay's thread writes it. Nothing is logged after `close`. */
export interface Recording {
  readonly id: string;
  bytes(from: Side, bytes: Uint8Array): void;
  log(entry: UntimedEntry | Extract<RecorderEvent, { kind: 'injected' }>): void;
  amend(patch: ContextPatch): void;
  /** The listener is told to stop reading while the recorder is behind. */
  onCongestion(listener: (congested: boolean) => void): void;
  close(): void;
}

/** Gathers every connection's log into batches for the recorder, which hands each buffer back when done. */
export class LogWriter {
  readonly now = createClock();
  private batch: BatchWriter | null = null;
  private timer: NodeJS.Timeout | undefined;
  private overdue = false;
  private readonly spare: ArrayBuffer[] = [];
  private readonly listeners = new PassingMap<number, (congested: boolean) => void>();
  private inFlight = 0;
  private congested = false;
  private nextSlot = 0;
  private sent = 0;
  private readonly drains: { batches: number; resolve(): void }[] = [];

  constructor(
    private readonly port: MessagePort,
    private readonly node: NodeIdentity,
  ) {
    port.on('message', (buffer: ArrayBuffer) => this.takeBack(buffer));
  }

  open(opening: Omit<Opening, 'startedAt'>, context: ConnectionContext): Recording {
    const id = newId();
    const slot = this.nextSlot++ >>> 0;
    let closed = false;
    const event = (body: RecorderEvent): void => {
      if (!closed) this.write(slot, 'event', encodeEvent(body));
    };
    event({ kind: 'open', id, opening, context: Object.assign({}, context, this.node) });
    return {
      id,
      bytes: (from, bytes) => {
        if (!closed) this.write(slot, from, bytes);
      },
      log: event,
      amend: (patch) => event({ kind: 'amend', patch }),
      onCongestion: (listener) => {
        if (!closed) this.listeners.set(slot, listener);
        if (this.congested) listener(true);
      },
      close: () => {
        event({ kind: 'close' });
        closed = true;
        this.listeners.delete(slot);
      },
    };
  }

  /** Resolves once the recorder has taken in all that was logged. */
  async drain(): Promise<void> {
    this.send();
    if (this.inFlight === 0) return;
    await new Promise<void>((resolve) => this.drains.push({ batches: this.sent, resolve }));
  }

  private write(slot: number, kind: Side | 'event', body: Uint8Array): void {
    if (this.batch && !this.batch.fits(body)) this.send();
    if (!this.batch) {
      const size = recordSize(body);
      this.batch = new BatchWriter(
        size > BATCH_BYTES ? new ArrayBuffer(size) : (this.spare.pop() ?? new ArrayBuffer(BATCH_BYTES)),
      );
      this.timer = setTimeout(() => this.sendIfAwaited(), SEND_AFTER_MS);
    }
    this.batch.add(slot, kind, this.now(), body);
  }

  private sendIfAwaited(): void {
    this.overdue = true;
    if (this.inFlight < MAX_PART_FILLED) this.send();
  }

  private send(): void {
    if (!this.batch) return;
    const batch: Batch = { buffer: this.batch.buffer, length: this.batch.length };
    this.batch = null;
    this.overdue = false;
    clearTimeout(this.timer);
    this.port.postMessage(batch, [batch.buffer]);
    this.sent++;
    if (++this.inFlight >= MAX_BATCHES_IN_FLIGHT) this.setCongested(true);
  }

  private takeBack(buffer: ArrayBuffer): void {
    if (buffer.byteLength === BATCH_BYTES) this.spare.push(buffer);
    if (--this.inFlight <= MAX_BATCHES_IN_FLIGHT / 2) this.setCongested(false);
    while (this.drains[0] && this.drains[0].batches <= this.sent - this.inFlight)
      this.drains.shift()?.resolve();
    if (this.overdue) this.sendIfAwaited();
  }

  private setCongested(congested: boolean): void {
    if (congested === this.congested) return;
    this.congested = congested;
    for (const listener of this.listeners.values()) listener(congested);
  }
}
