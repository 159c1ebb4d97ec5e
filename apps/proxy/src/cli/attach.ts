import type { Connection, LeasedProxy, LeasedProxySettings, ProxyCommand, Session } from '@wstap/api';
import type { Command } from 'commander';
import type { RuleFile } from '../contracts/rules.ts';
import { type Contact, dashboardLink } from '../store/data-folder.ts';
import { ApiClient } from './api-client.ts';
import { dataPath } from './data-path.ts';
import { endingLine } from './ending-line.ts';
import { interceptionSettings } from './forward-flags.ts';
import { type Control, controlSignals, type LaunchOptions, launchBeside } from './launch.ts';
import { Lease } from './lease.ts';
import type { RecordingFlags } from './options.ts';
import { rulesOf } from './rules.ts';
import { findRunning } from './running.ts';
import { type Terminal, warn } from './terminal.ts';

/** The flags that set a wstap up as it starts. */
const START_FLAGS = 'ui token uiCert uiKey publicUrl databaseUrl nodeName maxDisk codes'.split(' ');

/** What is left out comes from the command's own flags. */
export interface ProxyLeaseOptions extends LeasedProxySettings {
  via: ProxyCommand;
  /** For the connections through this proxy, and no others. */
  onEnded?(connection: Connection): void;
  onRevised?(connection: Connection): void;
  onOpened?(connectionId: string): void;
  /** The wstap has stopped, and the proxy with it. */
  onLost?(): void;
}

export type ProxyLease = LeasedProxy & Pick<Lease, 'connectionIds' | 'settle' | 'release'>;

/** The wstap that a command records into. */
export class Attachment {
  readonly api: ApiClient;
  readonly link: string;
  readonly nodeId: string;
  private readonly leases: Lease[] = [];

  /** `stop` is given for a wstap that this command launched. */
  constructor(
    private readonly command: Command,
    private readonly terminal: Terminal,
    contact: Contact,
    readonly control: Control,
    private readonly stop?: () => Promise<void>,
  ) {
    this.api = new ApiClient(contact);
    this.nodeId = contact.nodeId;
    this.link = dashboardLink(contact);
  }

  /** It is this command's own, and ends with it. */
  get launched(): boolean {
    return this.stop !== undefined;
  }

  /** The session that `--session` names, which is made if need be. */
  async sessionId(): Promise<string | undefined> {
    const { session: name } = this.command.opts<RecordingFlags>();
    if (name === undefined) return undefined;
    const find = async (): Promise<Session | undefined> =>
      (await this.api.get<{ items: Session[] }>('/sessions')).items.find((each) => each.name === name);
    // Another command may make it at the same moment.
    const make = (): Promise<Session> =>
      this.api
        .call<Session>('POST', '/sessions', { name })
        .catch(async (error: unknown) => (await find()) ?? Promise.reject(error));
    return ((await find()) ?? (await make())).id;
  }

  /** A private forward proxy on loopback, which lasts no longer than this process. */
  async leaseProxy({
    via,
    onEnded,
    onRevised,
    onOpened,
    onLost,
    ...settings
  }: ProxyLeaseOptions): Promise<ProxyLease> {
    const lease = this.newLease()
      .on('lost', () => onLost?.())
      .on('event', (event) => {
        if (event.type === 'ended') onEnded?.(event.connection);
        else if (event.type === 'revised') onRevised?.(event.connection);
        else if (event.type === 'opened') onOpened?.(event.id);
      });
    const proxy = { ...interceptionSettings(this.command), ...settings };
    await lease.take({ proxy, via, sessionId: await this.sessionId() });
    return {
      ...(lease.proxy as LeasedProxy),
      connectionIds: lease.connectionIds,
      settle: (waitMs) => lease.settle(waitMs),
      release: () => lease.release(),
    };
  }

  /** Temporary rules last until `finish`, or until this process ends. */
  async loadRules(file: RuleFile, temporary: boolean): Promise<void> {
    const answer = await this.api.stream('POST', '/rule-sets', {
      ...file,
      temporary,
      sessionId: await this.sessionId(),
    });
    answer.on('error', () => {}).resume();
  }

  printEnding(connection: Connection): void {
    this.terminal.line(endingLine(this.terminal, connection));
  }

  newLease(): Lease {
    const lease = new Lease(this.api).on('event', (event) => event.type === 'notice' && warn(event.message));
    this.leases.push(lease);
    return lease;
  }

  /** Gives up the leases, and saves and stops a wstap that was launched. It does not exit. */
  async finish(): Promise<void> {
    for (const lease of this.leases) lease.release();
    this.api.agent.destroy();
    await this.stop?.();
  }
}

/** The wstap that runs on the command's data folder, unless it is about to exit with another command. */
export async function attach(
  command: Command,
  terminal: Terminal,
  { quiet = false, keepsRules = false } = {},
): Promise<Attachment | null> {
  const contact = await findRunning(dataPath(command.opts<RecordingFlags>().data));
  if (!contact || contact.passing) return null;
  const rules = await rulesOf(command);
  warnOfUnusedFlags(command, START_FLAGS, 'wstap is running already');
  const attachment: Attachment = new Attachment(
    command,
    terminal,
    contact,
    controlSignals(() => attachment.finish(), quiet),
  );
  if (rules) await attachment.loadRules(rules, !keepsRules);
  if (!quiet) terminal.line(`Dashboard  ${terminal.paint('cyan', attachment.link)}`);
  return attachment;
}

/** The running wstap, or one that lasts as long as the command. Endings are told only through leases. */
export async function attachOrLaunch(
  command: Command,
  terminal: Terminal,
  options: LaunchOptions = {},
): Promise<Attachment> {
  const running = await attach(command, terminal, { quiet: options.quiet });
  if (running) return running;
  const launched = await launchBeside(command, terminal, { onEnded: () => {}, ...options });
  return new Attachment(command, terminal, launched.wstap.contact, launched, () => launched.wstap.stop());
}

/** Names those of the flags that were typed. A variable is there for every command, and so is not named. */
export function warnOfUnusedFlags(command: Command, names: string[], reason: string): void {
  const typed = command.options
    .filter((option) => names.includes(option.attributeName()))
    .filter((option) => command.getOptionValueSource(option.attributeName()) === 'cli')
    .map(({ long }) => long);
  if (typed.length > 0)
    warn(`${reason}, so ${typed.join(', ')} ${typed.length > 1 ? 'do' : 'does'} not apply.`);
}
