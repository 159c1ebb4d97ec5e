import { randomUUID } from 'node:crypto';
import type { Visitor } from '../../recorded-server.ts';
import type { Session } from '../session.ts';
import { connectPacket, Engine, MAIN_NAMESPACE, readPacket, withoutIds } from './packets.ts';
import type { Plan } from './plan.ts';
import { openPacket, type Polling, queryOf } from './polling.ts';

/** Welcomes a client that comes straight or from polling, whichever way the original came. */
export class ServerSession implements Session {
  readonly refusal = null;
  readonly lacksStart: boolean;
  readonly comparable = withoutIds;
  private upgrading: boolean;
  private readonly joining: Set<string>;
  private hear: (text: string) => void = () => {};

  constructor(
    private readonly visitor: Visitor,
    private readonly plan: Plan,
    private readonly polling: Polling,
  ) {
    this.lacksStart = plan.beganByPolling;
    this.upgrading = queryOf(visitor.request).has('sid');
    this.joining = new Set(plan.unrecordedJoins.keys());
  }

  get awaited(): string | null {
    if (this.upgrading) return "Engine.IO's upgrade packet";
    const [namespace] = this.joining;
    return namespace ? `a request to join the Socket.IO namespace ${namespace}` : null;
  }

  begin(hear: (text: string) => void): void {
    this.hear = hear;
    if (this.upgrading) return;
    this.visitor.socket.send(openPacket(this.plan, randomUUID(), []));
    this.admitUnasked();
  }

  takes(text: string): boolean {
    if (!this.upgrading) return this.takesJoin(text);
    if (text === Engine.PROBE) {
      this.visitor.socket.send(Engine.PROBE_ANSWER);
      this.polling.release();
    } else if (text === Engine.UPGRADE) {
      this.upgrading = false;
      this.admitUnasked();
      for (const packet of this.polling.packets) this.hear(packet);
    } else return false;
    return true;
  }

  private admitUnasked(): void {
    if (this.plan.version === 3 && this.joining.has(MAIN_NAMESPACE)) this.admit(MAIN_NAMESPACE);
  }

  private takesJoin(text: string): boolean {
    const packet = readPacket(text);
    if (packet?.kind !== 'connect' || !this.joining.has(packet.namespace)) return false;
    this.admit(packet.namespace);
    return true;
  }

  private admit(namespace: string): void {
    const body = this.plan.version === 4 ? JSON.stringify({ sid: randomUUID() }) : '';
    this.joining.delete(namespace);
    this.visitor.socket.send(this.plan.unrecordedJoins.get(namespace) ?? connectPacket(namespace, body));
  }
}
