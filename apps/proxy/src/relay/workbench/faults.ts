import { describeFault, type Fault, type TapRule } from '@wstap/api';
import { Opcode, SIDES } from '@wstap/protocol';
import { type OpenConnection, TAP_FAULT_AUTHOR } from '../tap/hook.ts';
import { FaultCountdown } from './fault-countdown.ts';
import { closeInjection } from './injection.ts';
import type { Injector } from './injector.ts';
import type { InterventionLog } from './intervention-log.ts';

/** Ends one connection on purpose, and keeps the lasting faults that are on for it. */
export class Faults {
  private readonly on = new Map<Fault['kind'], Fault>();
  private readonly tapFault = new FaultCountdown((fault) => this.applyTapFault(fault));

  constructor(
    private readonly connection: OpenConnection,
    private readonly log: InterventionLog,
    private readonly injector: Injector,
    private readonly changed: () => void,
  ) {}

  get list(): Fault[] {
    return [...this.on.values()];
  }

  /** One is on, or is counting down. */
  get active(): boolean {
    return this.on.size > 0 || this.tapFault.running;
  }

  get delayMs(): number {
    if (this.isOn('silence')) return Number.POSITIVE_INFINITY;
    const latency = this.on.get('latency');
    return latency?.kind === 'latency' ? latency.ms : 0;
  }

  isOn(kind: Fault['kind']): boolean {
    return this.on.has(kind);
  }

  swallows(opcode: number): boolean {
    return (
      (opcode === Opcode.PONG && this.isOn('swallow-pongs')) ||
      (opcode === Opcode.CLOSE && this.isOn('swallow-close'))
    );
  }

  apply(fault: Fault, author: string): void {
    const { relay, recording } = this.connection;
    if (fault.kind === 'close') {
      void this.injector.inject(closeInjection(fault), author);
    } else if (fault.kind === 'drop' || fault.kind === 'reset') {
      this.log.act(author, describeFault(fault), 'ends');
      recording.log({ kind: fault.kind === 'drop' ? 'fin' : 'reset', from: 'tap' });
      if (fault.kind === 'drop') relay.hangUp();
      else relay.reset();
    } else {
      this.on.set(fault.kind, fault);
      this.log.act(author, describeFault(fault), fault.kind === 'latency' ? 'alters' : 'disrupts');
      this.changed();
    }
  }

  lift(kind: string, author: string): void {
    const fault = this.on.get(kind as Fault['kind']);
    if (!fault) return;
    this.on.delete(fault.kind);
    this.log.act(author, `Turn off "${describeFault(fault)}"`, 'alters');
    this.changed();
  }

  follow(tapFault: Extract<TapRule, { fault: Fault }>): void {
    this.tapFault.start(tapFault);
    this.changed();
    this.frameEnded();
  }

  frameEnded(): void {
    const { client, server } = this.connection.observer.trackers;
    this.tapFault.reach(client.messages + server.messages);
  }

  /** Unlike `lift`, it is nobody's act. */
  endSilence(): void {
    this.on.delete('silence');
  }

  dispose(): void {
    this.tapFault.dispose();
  }

  private applyTapFault(fault: Fault): void {
    if (SIDES.every((side) => this.connection.relay.isOpenFrom(side))) this.apply(fault, TAP_FAULT_AUTHOR);
    this.changed();
  }
}
