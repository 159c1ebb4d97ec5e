import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Connection, LeasedProxySettings } from '@wstap/api';
import type { Attachment, ProxyLease } from '../attach.ts';
import { endingLine, revisionLine } from '../ending-line.ts';
import { type Terminal, warn } from '../terminal.ts';
import { Notes } from './notes.ts';

const NOTES_INTERVAL_MS = 250;

/** The connections of one command: the proxies that carry them, and their endings as they come. */
export class Recording {
  readonly notes: Notes;
  private readonly leases: ProxyLease[] = [];
  private readonly ended = new Map<string, Connection>();
  private readonly timer = setInterval(() => this.afterNotes(), NOTES_INTERVAL_MS).unref();
  private queue = Promise.resolve();
  private lost = false;

  constructor(
    private readonly wstap: Attachment,
    private readonly terminal: Terminal,
    private readonly folder: string,
  ) {
    this.notes = new Notes(join(folder, 'notes.jsonl'), wstap.api);
  }

  /** `roots` are trusted besides the usual ones. */
  async addProxy(settings: LeasedProxySettings, roots: string[]): Promise<ProxyLease> {
    const caFile = join(this.folder, `${randomUUID()}.pem`);
    writeFileSync(caFile, roots.join('\n'));
    const lease = await this.wstap.leaseProxy({
      ...settings,
      via: 'run',
      caFile: roots.length > 0 ? caFile : undefined,
      onEnded: (connection) => this.onEnded(connection),
      onRevised: (connection) => this.onRevised(connection),
      onLost: () => {
        if (!this.lost) warn('The running wstap has stopped, and the command’s connections with it.');
        this.lost = true;
      },
    });
    this.leases.push(lease);
    return lease;
  }

  /** Waits for the last endings and reports, and returns every connection. */
  async finish(): Promise<Connection[]> {
    clearInterval(this.timer);
    await Promise.all(this.leases.map((lease) => lease.settle()));
    await this.afterNotes();
    const ids = this.leases.flatMap(({ connectionIds }) => connectionIds);
    const open = ids.filter((id) => !this.ended.has(id));
    const found = await Promise.all(
      open.map((id) => this.wstap.api.get<Connection>(`/connections/${id}`).catch(() => [])),
    );
    return [...this.ended.values(), ...found.flat()];
  }

  /** A call is noted before its bytes are sent, so its note is there by the time that the ending is. */
  private onEnded(connection: Connection): void {
    this.ended.set(connection.id, connection);
    void this.afterNotes(async () => {
      const reported = await this.wstap.api
        .get<Connection>(`/connections/${connection.id}`)
        .catch(() => connection);
      this.terminal.line(endingLine(this.terminal, reported));
    });
  }

  private onRevised(connection: Connection): void {
    this.ended.set(connection.id, connection);
    void this.afterNotes(async () => this.terminal.line(revisionLine(this.terminal, connection)));
  }

  private afterNotes(step?: () => Promise<void>): Promise<void> {
    this.queue = this.queue.then(() => this.notes.deliver()).then(step);
    return this.queue;
  }
}
