import { setTimeout as sleep } from 'node:timers/promises';
import { type ClientReport, type Connection, keyOf, type ProgramReports, withReports } from '@wstap/api';
import { endingLine, revisionLine } from '../ending-line.ts';
import type { Terminal } from '../terminal.ts';

/** A page that has gone gets no close event, so its ending is not held up for long. */
const CLOSE_EVENT_WAIT_MS = 1000;
const MAX_EXPECTED = 20_000;

interface Expected {
  /** The reports of one socket go in order. */
  sending: Promise<void>;
  /** The close event is the last of them. */
  finished: Promise<void>;
  finish(): void;
  reports?: ProgramReports | undefined;
}

/** Sends what is observed in the browser to wstap, and lets an ending wait for it. */
export class Reporter {
  private readonly expected = new Map<string, Expected>();

  constructor(
    private readonly terminal: Terminal,
    private readonly post: (report: ClientReport) => Promise<Connection | undefined>,
  ) {}

  expect(key: string): void {
    let finish = (): void => {};
    const finished = new Promise<void>((resolve) => {
      finish = resolve;
    });
    this.expected.set(key, { sending: Promise.resolve(), finished, finish });
    if (this.expected.size > MAX_EXPECTED) this.expected.delete(this.expected.keys().next().value as string);
  }

  send(key: string, pending: Promise<Omit<ClientReport, 'key'>>): void {
    const expected = this.expected.get(key);
    if (!expected) return;
    expected.sending = expected.sending.then(async () => {
      const observation = await pending;
      // Without the report, the ending is still explained from the wire.
      const connection = await this.post({ key, ...observation }).catch(() => undefined);
      expected.reports = connection?.reports ?? expected.reports;
      if (observation.event) expected.finish();
    });
  }

  /** Prints an ending, once the page has had a moment to say its part. */
  async printEnding(connection: Connection): Promise<void> {
    this.terminal.line(endingLine(this.terminal, await this.complete(connection)));
  }

  printRevision(connection: Connection): void {
    this.terminal.line(revisionLine(this.terminal, connection));
  }

  private async complete(connection: Connection): Promise<Connection> {
    const expected = this.expected.get(keyOf(connection) ?? '');
    if (!expected) return connection;
    await Promise.race([expected.finished, sleep(CLOSE_EVENT_WAIT_MS)]);
    // A call's source map may still be on its way.
    await expected.sending;
    return expected.reports ? withReports(connection, expected.reports) : connection;
  }
}
