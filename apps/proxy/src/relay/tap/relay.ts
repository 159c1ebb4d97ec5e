import { bySide, peerOf, SIDES, type Side } from '@wstap/protocol';
import type { SharedReadBuffer } from '../sockets/direct-io.ts';
import type { SendQueues } from '../sockets/send-queue.ts';
import { BlockedWrites, type StallObserver } from './blocked-writes.ts';
import type { Endpoint, EndpointEnd } from './endpoint.ts';

export interface RelayObserver extends StallObserver {
  /** Called after the bytes have been passed on. They are valid only during the call. */
  data(from: Side, bytes: Uint8Array): void;
  end(from: Side, end: EndpointEnd): void;
  /** This side's peer has gone, and a detour is keeping that from it. Null once that is no longer so. */
  unaware?(side: Side | null): void;
  /** Nothing more will cross. */
  done(): void;
}

/** Takes over one direction: it is given what arrives, and passes on what it chooses through `write` and `writeEnd`. */
export interface Detour {
  data(bytes: Uint8Array): void;
  end(end: EndpointEnd): void;
  /** Its receiver has caught up. */
  unblocked?(): void;
}

/** What all the relays of a thread share. */
export interface SocketServices {
  queues: SendQueues;
  readBuffer: SharedReadBuffer;
}

/** Passes bytes, FINs and resets between two peers, unchanged and at the pace of the slower one. */
export class Relay {
  /** Set only while the workbench interferes with what a side sends. */
  readonly detours = bySide((): Detour | null => null);
  /** The side's peer is not keeping up with what it sends. */
  private readonly blocked = bySide(() => false);
  private readonly throttled = bySide(() => false);
  private readonly finished = bySide(() => false);
  /** By the side that is written to. Made when a write first blocks. */
  private readonly stalls: Partial<Record<Side, BlockedWrites>> = {};
  /** Whether the side's end has arrived, passed on or not. */
  private readonly gone = bySide(() => false);
  private unaware: Side | null = null;
  private held = false;
  private resetting = false;
  private over = false;

  constructor(
    private readonly endpoints: Record<Side, Endpoint>,
    private readonly observer: RelayObserver,
    private readonly sockets: SocketServices,
  ) {}

  start(): void {
    for (const side of SIDES) {
      const earlyEnds = this.endpoints[side].listen(
        {
          data: (bytes) => this.pass(side, bytes),
          end: (end) => this.passEnd(side, end),
          drain: () => this.drain(side),
        },
        this.sockets.readBuffer,
      );
      for (const end of earlyEnds) this.writeEnd(side, end);
    }
  }

  /** Stops reading from both sides, or starts again. */
  hold(held: boolean): void {
    this.held = held;
    for (const side of SIDES) {
      this.updateReading(side);
      this.timeBlockedWrite(side);
    }
  }

  /** The same for one side, whose detour is full. */
  throttle(side: Side, throttled: boolean): void {
    if (this.throttled[side] === throttled) return;
    this.throttled[side] = throttled;
    this.updateReading(side);
    this.timeBlockedWrite(side);
  }

  /** Whether more may still be sent in this side's name. */
  isOpenFrom(side: Side): boolean {
    return !this.over && !this.resetting && !this.finished[side];
  }

  /** Whether this side's peer is behind with reading. */
  isBlocked(side: Side): boolean {
    return this.blocked[side];
  }

  write(from: Side, bytes: Uint8Array): void {
    if (!this.endpoints[peerOf(from)].write(bytes)) this.setBlocked(from, true);
  }

  writeEnd(from: Side, { kind }: EndpointEnd): void {
    const peer = this.endpoints[peerOf(from)];
    if (kind === 'fin') {
      this.finished[from] = true;
      peer.sendFin();
      if (this.finished[peerOf(from)]) this.finish();
    } else if (!this.resetting) {
      this.resetting = true;
      this.stalls[from]?.forget();
      // The peer may be stuck writing to a side that is gone, and must go on to read what is left.
      this.setBlocked(peerOf(from), false);
      void peer.sendReset(this.sockets.queues).then(() => this.finish());
    }
    this.reportUnaware();
  }

  /** Ends both halves in good order, and passes nothing more. */
  hangUp(): void {
    for (const side of SIDES) this.endpoints[side].sendFin();
    this.finish();
  }

  /** Passes nothing more, and leaves both sockets open for another request. */
  release(): void {
    this.finish();
    for (const side of SIDES) this.endpoints[side].release(this.sockets.readBuffer);
  }

  reset(): void {
    for (const side of SIDES) void this.endpoints[side].sendReset(this.sockets.queues);
    this.finish();
  }

  destroy(): void {
    for (const side of SIDES) this.endpoints[side].destroy();
    this.finish();
  }

  /** Takes what a side has sent. */
  pass(from: Side, bytes: Uint8Array): void {
    if (this.over) return;
    const detour = this.detours[from];
    if (detour) detour.data(Buffer.from(bytes));
    else {
      this.write(from, bytes);
      this.observer.data(from, bytes);
    }
  }

  passEnd(from: Side, end: EndpointEnd): void {
    if (this.over) return;
    this.gone[from] = true;
    const detour = this.detours[from];
    if (detour) detour.end(end);
    else {
      this.observer.end(from, end);
      if (!this.over) this.writeEnd(from, end);
    }
    this.reportUnaware();
  }

  private reportUnaware(): void {
    const isKeptBack = (side: Side): boolean => this.gone[side] && this.isOpenFrom(side);
    const unaware = SIDES.find((side) => !this.gone[side] && isKeptBack(peerOf(side))) ?? null;
    if (unaware === this.unaware) return;
    this.unaware = unaware;
    this.observer.unaware?.(unaware);
  }

  private drain(side: Side): void {
    // A write that fails empties the queue too.
    if (this.endpoints[side].writeFailed) this.stalls[side]?.forget();
    else this.stalls[side]?.drained();
    this.setBlocked(peerOf(side), false);
  }

  private setBlocked(side: Side, blocked: boolean): void {
    this.blocked[side] = blocked;
    this.updateReading(side);
    this.timeBlockedWrite(peerOf(side));
    if (!blocked) this.detours[side]?.unblocked?.();
  }

  private timeBlockedWrite(to: Side): void {
    if (!this.blocked[peerOf(to)]) return;
    this.stalls[to] ??= new BlockedWrites(to, this.observer);
    if (this.over || this.held || this.throttled[to]) this.stalls[to].excuse();
    else this.stalls[to].blocked();
  }

  private updateReading(side: Side): void {
    this.endpoints[side].setReading(this.over || !(this.blocked[side] || this.throttled[side] || this.held));
  }

  private finish(): void {
    if (this.over) return;
    this.over = true;
    this.hold(false);
    this.reportUnaware();
    this.observer.done();
  }
}
