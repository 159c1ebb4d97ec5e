import { NO_BYTES } from '@wstap/protocol';
import { allOf, amongIds, anyOf, type Condition } from './conditions.ts';
import type { Database } from './database.ts';
import { SegmentReader } from './segment.ts';

/** With more frames than this, finding a connection costs little beside reading it. */
const MAX_SMALL_BYTES = 32 * 1024;
const IDS_PER_READ = 200;

export interface SmallRecording {
  id: string;
  segments: SegmentReader[];
}

/** Handing over a row costs a driver far more than reading it costs the database, so a page is one row. */
interface SmallPage {
  /** A line for each segment: its connection, first frame, and the lengths of its parts. With none, only the id. */
  lines: string | null;
  /** The entries and bytes of each, end to end. */
  joined: Uint8Array | null;
}

function recordingsIn({ lines, joined }: SmallPage): SmallRecording[] {
  const recordings: SmallRecording[] = [];
  let at = 0;
  const take = (length: string | undefined): Uint8Array => {
    const start = at;
    at += Number(length);
    return (joined ?? NO_BYTES).subarray(start, at);
  };
  for (const line of lines?.split('\n') ?? []) {
    const [id = '', firstFrame, entries, bytes] = line.split(' ');
    if (recordings.at(-1)?.id !== id) recordings.push({ id, segments: [] });
    if (firstFrame === undefined) continue;
    const segment = { firstFrame: Number(firstFrame), entries: take(entries), bytes: take(bytes) };
    recordings.at(-1)?.segments.push(new SegmentReader(segment));
  }
  return recordings;
}

const inSession = (sessionId: string | undefined): Condition =>
  sessionId === undefined ? ['TRUE'] : ['session_id = ?', sessionId];

/** Reads across many connections at once, and parses none of them. */
export class Sweep {
  constructor(private readonly database: Database) {}

  /** Those of a page of connections that have few frames, each with all of them. Newest first. */
  async smallRecordings(ids: readonly string[]): Promise<SmallRecording[]> {
    const [ofPage, ...page] = amongIds('connection_id', ids);
    const [isAmong, ...values] = amongIds('id', ids);
    // Without a LIMIT, SQLite may drop the order of a subquery.
    const [row] = await this.database.query<SmallPage>(
      `SELECT string_agg(id || COALESCE(' ' || first_frame || ' ' || LENGTH(entries) || ' ' || LENGTH(bytes), ''), ?) AS lines,
        CAST(string_agg(entries || bytes, ?) AS ${this.database.bytesType}) AS joined
      FROM (SELECT id, first_frame, entries, bytes FROM facts LEFT JOIN segments ON connection_id = id
        WHERE ${isAmong} AND url IS NOT NULL AND id NOT IN (SELECT connection_id FROM segments WHERE ${ofPage}
          GROUP BY connection_id HAVING SUM(size) > ${MAX_SMALL_BYTES} OR COUNT(file) > 0)
        ORDER BY id DESC, first_frame LIMIT ${Number.MAX_SAFE_INTEGER}) AS page`,
      '\n',
      NO_BYTES,
      ...values,
      ...page,
    );
    return row ? recordingsIn(row) : [];
  }

  /** Those of a page whose record holds one of some lower-case letters and digits, or that have a label or a pin. */
  async mentioning(ids: readonly string[], clues: readonly string[]): Promise<string[]> {
    if (ids.length === 0 || clues.length === 0) return [];
    const like = this.database.local ? 'LIKE' : 'ILIKE';
    const mentions = clues.map((clue): Condition => [`body ${like} ?`, `%${clue}%`]);
    const marked: Condition = [
      "EXISTS (SELECT 1 FROM documents WHERE connection_id = connections.id AND kind || '' = 'mark')",
    ];
    const [where, ...values] = allOf([amongIds('id', ids), anyOf([...mentions, marked])]);
    const rows = await this.database.query<{ id: string }>(
      `SELECT id FROM connections WHERE ${where}`,
      ...values,
    );
    return rows.map(({ id }) => id);
  }

  /** Connections that come meanwhile are left out, so that it ends. */
  async *idsOldestFirst(sessionId: string | undefined): AsyncGenerator<string[]> {
    const [newest] = await this.ids([inSession(sessionId)], 'DESC LIMIT 1');
    for (let last = ''; newest !== undefined; ) {
      const rest: Condition[] = [inSession(sessionId), ['id > ?', last], ['id <= ?', newest]];
      const ids = await this.ids(rest, `LIMIT ${IDS_PER_READ}`);
      if (ids.length === 0) return;
      yield ids;
      last = ids.at(-1) ?? last;
    }
  }

  /** How many connections have an id from `from` on, and below `before`. */
  async count(sessionId: string | undefined, from: string, before: string | undefined): Promise<number> {
    const below: Condition = before === undefined ? ['TRUE'] : ['id < ?', before];
    const [where, ...values] = allOf([inSession(sessionId), ['id >= ?', from], below]);
    const sql = `SELECT COUNT(*) AS count FROM facts WHERE ${where}`;
    const [row] = await this.database.query<{ count: number }>(sql, ...values);
    return row?.count ?? 0;
  }

  private async ids(conditions: Condition[], order: string): Promise<string[]> {
    const [where, ...values] = allOf(conditions);
    const sql = `SELECT id FROM facts WHERE ${where} ORDER BY id ${order}`;
    return (await this.database.query<{ id: string }>(sql, ...values)).map(({ id }) => id);
  }
}
