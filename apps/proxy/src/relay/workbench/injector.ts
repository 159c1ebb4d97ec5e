import type { Injection } from '@wstap/api';
import { encodeFragments, isData, peerOf, type Side } from '@wstap/protocol';
import { UserError } from '../../user-error.ts';
import type { Reply } from '../rules/live-rule.ts';
import type { Relay } from '../tap/relay.ts';
import { encodeInjection } from './injection.ts';
import { type Lane, MAX_WAITING_BYTES } from './lane.ts';

/** An injection that has to wait longer than this is reported as queued. */
const REPORT_AFTER_MS = 1000;

/** Sends frames over one connection in an endpoint's name. */
export class Injector {
  constructor(
    private readonly relay: Relay,
    private readonly lanes: Record<Side, Lane>,
  ) {}

  /** Resolves with whether it has been sent. If not, it still waits for the frame or message in flight. */
  inject(injection: Injection, author: string): Promise<{ sent: boolean }> {
    const { to, opcode } = injection;
    const from = peerOf(to);
    if (!this.relay.isOpenFrom(from))
      throw new UserError('conflict', `Nothing more can be sent to the ${to}.`);
    if (this.lanes[from].injectedBytes > MAX_WAITING_BYTES)
      throw new UserError('conflict', `Too much is already waiting to go to the ${to}.`);
    const bytes = encodeInjection(injection);
    return new Promise((resolve) => {
      const timer = setTimeout(() => resolve({ sent: false }), REPORT_AFTER_MS);
      const sent = (): void => {
        clearTimeout(timer);
        resolve({ sent: true });
      };
      this.lanes[from].inject({ bytes, author, isData: isData(opcode), sent });
    });
  }

  isOpenTo(side: Side): boolean {
    return this.relay.isOpenFrom(peerOf(side)) && !this.lanes[peerOf(side)].isClosed;
  }

  canSendTo(side: Side): boolean {
    return this.isOpenTo(side) && this.lanes[peerOf(side)].injectedBytes <= MAX_WAITING_BYTES;
  }

  answer(to: Side, replies: Reply[], author: string, replaces: number): void {
    const from = peerOf(to);
    for (const reply of replies)
      this.lanes[from].inject({ bytes: encodeFragments(from, reply), author, isData: true, replaces });
    this.lanes[to].keepPaceWith(this.lanes[from]);
  }
}
