import { bySide, peerOf, SIDES, type Side } from '@wstap/protocol';
import type { SendQueues } from '../net/send-queue.ts';
import type { Endpoint, EndpointEnd } from './endpoint.ts';

export interface RelayObserver {
  /** Called after the bytes have been passed on. They are valid only during the call. */
  data(from: Side, bytes: Uint8Array): void;
  end(from: Side, end: EndpointEnd): void;
  /** Nothing more will cross. */
  done(): void;
}

/** Passes bytes, FINs and resets between two peers, unchanged and at the pace of the slower one. */
export class Relay {
  /** The side's peer is not keeping up with what it sends. */
  private readonly blocked = bySide(() => false);
  private readonly finished = bySide(() => false);
  private held = false;
  private resetting = false;
  private over = false;

  constructor(
    private readonly endpoints: Record<Side, Endpoint>,
    private readonly observer: RelayObserver,
    private readonly queues: SendQueues,
  ) {}

  start(): void {
    for (const side of SIDES) {
      this.endpoints[side].listen({
        data: (bytes) => this.pass(side, bytes),
        end: (end) => this.passEnd(side, end),
        drain: () => this.setBlocked(peerOf(side), false),
      });
    }
  }

  /** Stops reading from both sides, or starts again. */
  hold(held: boolean): void {
    this.held = held;
    for (const side of SIDES) this.setBlocked(side, this.blocked[side]);
  }

  /** Ends both halves in good order, and passes nothing more. */
  hangUp(): void {
    for (const side of SIDES) this.endpoints[side].sendFin();
    this.finish();
  }

  destroy(): void {
    for (const side of SIDES) this.endpoints[side].destroy();
    this.finish();
  }

  private pass(from: Side, bytes: Uint8Array): void {
    if (this.over) return;
    if (!this.endpoints[peerOf(from)].write(bytes)) this.setBlocked(from, true);
    this.observer.data(from, bytes);
  }

  private passEnd(from: Side, end: EndpointEnd): void {
    if (this.over) return;
    const peer = this.endpoints[peerOf(from)];
    this.observer.end(from, end);
    if (end.kind === 'fin') {
      this.finished[from] = true;
      peer.sendFin();
      if (this.finished[peerOf(from)]) this.finish();
    } else if (!this.resetting) {
      this.resetting = true;
      // The peer may be stuck writing to a side that is gone, and must go on to read what is left.
      this.setBlocked(peerOf(from), false);
      void peer.sendReset(this.queues).then(() => this.finish());
    }
  }

  private setBlocked(side: Side, blocked: boolean): void {
    this.blocked[side] = blocked;
    this.endpoints[side].setReading(this.over || !(blocked || this.held));
  }

  private finish(): void {
    if (this.over) return;
    this.over = true;
    this.hold(false);
    this.observer.done();
  }
}
