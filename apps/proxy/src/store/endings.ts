import { setImmediate as yieldToOthers } from 'node:timers/promises';
import type { EndingFacts, EndingKind } from '@wstap/api';
import { NO_BYTES } from '@wstap/protocol';
import type { Database } from './database.ts';
import { unpackEndings, unpackKind } from './packed-ending.ts';
import { NOT_STAGED } from './stage.ts';
import type { TeamMeanings } from './team-meanings.ts';

/** A page of a local store stays under 128 KiB, past which each string and buffer takes fresh memory from the system. */
const ROWS_PER_READ = { local: 600, remote: 5000 };
const MIN_ROWS_PER_READ = 250;
const MAX_KINDS = 5000;

interface Source {
  pages: AsyncGenerator<EndingFacts[]>;
  waiting: EndingFacts[];
}

const byStart = (a: EndingFacts, b: EndingFacts): number =>
  a.startedAt - b.startedAt || Number(a.id < b.id) - Number(a.id > b.id);

/** What is counted of the connections that have ended, read without their bodies. */
export class Endings {
  constructor(private readonly database: Database) {}

  /** Those of some sessions, in the order that they started, with a turn for other work between pages. */
  async *pages(sessionIds: readonly string[], meanings: TeamMeanings): AsyncGenerator<EndingFacts[]> {
    const rows = ROWS_PER_READ[this.database.local ? 'local' : 'remote'];
    const size = Math.max(MIN_ROWS_PER_READ, Math.floor(rows / sessionIds.length));
    const kindOf = kindReader(meanings);
    const sessions = sessionIds.map((id) => this.ofSession(id, size, kindOf));
    yield* sessions.length === 1 && sessions[0] ? sessions[0] : merged(sessions);
  }

  private async *ofSession(
    sessionId: string,
    size: number,
    kindOf: (text: string) => EndingKind,
  ): AsyncGenerator<EndingFacts[]> {
    // Handing over a row costs a driver far more than reading it costs the database, so a page is one row.
    const sql = `SELECT CAST(string_agg(packed, ?) AS ${this.database.bytesType}) AS joined
      FROM (SELECT packed FROM facts
        WHERE session_id = ? AND ended_at IS NOT NULL AND started_at >= ? AND (started_at > ? OR id < ?)
          AND ${NOT_STAGED}
        ORDER BY started_at, id DESC LIMIT ${size}) AS page`;
    let last = { startedAt: -Number.MAX_VALUE, id: '' };
    for (;;) {
      const after = [last.startedAt, last.startedAt, last.id];
      const [row] = await this.database.query<{ joined: Uint8Array | null }>(
        sql,
        NO_BYTES,
        sessionId,
        ...after,
      );
      if (!row?.joined) return;
      const page = unpackEndings(row.joined, kindOf);
      last = page.at(-1) ?? last;
      yield page;
      await yieldToOthers();
    }
  }
}

/** Gives one object for each kind, as the team's codes have it. */
function kindReader(meanings: TeamMeanings): (text: string) => EndingKind {
  const known = new Map<string, EndingKind>();
  return (text) => {
    const found = known.get(text);
    if (found) return found;
    const { named, kind: stored } = unpackKind(text);
    const isNamed = named && meanings.cover(stored.code, stored.host + stored.path, named.subprotocol);
    const kind = isNamed ? { ...stored, cause: named.cause, health: named.health } : stored;
    if (known.size === MAX_KINDS) known.clear();
    known.set(text, kind);
    return kind;
  };
}

async function* merged(sessions: AsyncGenerator<EndingFacts[]>[]): AsyncGenerator<EndingFacts[]> {
  let sources = sessions.map((pages): Source => ({ pages, waiting: [] }));
  for (;;) {
    for (const source of sources)
      if (source.waiting.length === 0) source.waiting = (await source.pages.next()).value ?? [];
    sources = sources.filter(({ waiting }) => waiting.length > 0);
    // Nothing that is still unread can come before the earliest end of a page.
    const [safe] = sources.flatMap(({ waiting }) => waiting.slice(-1)).sort(byStart);
    if (!safe) return;
    yield sources
      .flatMap(({ waiting }) =>
        waiting.splice(0, waiting.findLastIndex((each) => byStart(each, safe) <= 0) + 1),
      )
      .sort(byStart);
  }
}
