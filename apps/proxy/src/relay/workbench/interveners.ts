import { PassingMap } from '../../passing-map.ts';
import { UserError } from '../../user-error.ts';
import { asOpened, rulesThatPick } from '../rules/enforcer.ts';
import type { OpenConnection, TapHook } from '../tap/hook.ts';
import { Intervener, type IntervenerHost } from './intervener.ts';

/** The connections that are under way. An intervener is made on first use, so that one left alone costs nothing. */
export class Interveners implements TapHook {
  private readonly connections = new PassingMap<string, OpenConnection | null>();
  private readonly made = new Map<string, Intervener>();

  constructor(private readonly host: IntervenerHost) {}

  hasRules(sessionId: string): boolean {
    return this.host.rulebook.of(sessionId) !== undefined;
  }

  rulesChanged(): void {
    for (const [id, connection] of this.connections) if (connection) this.applyRules(id, connection);
  }

  began(id: string): void {
    this.connections.set(id, null);
  }

  opened(id: string, connection: OpenConnection): void {
    this.connections.set(id, connection);
    this.applyRules(id, connection);
    const { rule } = connection;
    if (rule && 'fault' in rule) this.of(id).faults.follow(rule);
  }

  ended(id: string): void {
    this.made.get(id)?.dispose();
    this.made.delete(id);
    this.connections.delete(id);
  }

  has(id: string): boolean {
    return this.connections.has(id);
  }

  of(id: string): Intervener {
    const connection = this.connections.get(id);
    if (connection === undefined) throw new UserError('conflict', 'This connection is no longer open.');
    if (connection === null) throw new UserError('conflict', 'This connection is not open yet.');
    const intervener = this.made.get(id) ?? new Intervener(connection, this.host);
    this.made.set(id, intervener);
    return intervener;
  }

  private applyRules(id: string, connection: OpenConnection): void {
    const inForce = this.host.rulebook.of(connection.context.sessionId);
    const opened = inForce && { ...asOpened(connection), ...this.host.node };
    const rules = opened ? rulesThatPick(opened, inForce) : [];
    if (opened && rules.length > 0) this.of(id).setRules(opened, rules, inForce.session);
    else this.made.get(id)?.clearRules();
  }
}
