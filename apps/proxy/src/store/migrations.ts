import { UserError } from '../user-error.ts';
import { backfillFacts } from './backfill.ts';
import type { Database } from './database.ts';

/** What is filtered by most. An index that holds these answers without the rows, which are five times the size. */
const VERDICT_COLUMNS =
  'client_sent, client_sees, server_sent, server_sees, cause, named_cause, health, named_health';

/** Entry N takes the schema from version N to N + 1. A released entry never changes. */
export const MIGRATIONS: ((bytesType: string) => string[])[] = [
  (bytesType) => [
    `CREATE TABLE connections (
      id TEXT PRIMARY KEY,
      session_id TEXT NOT NULL,
      source TEXT NOT NULL,
      target TEXT NOT NULL,
      node_id TEXT,
      ended_at DOUBLE PRECISION,
      body TEXT NOT NULL
    )`,
    'CREATE INDEX connections_by_session ON connections (session_id, id)',
    'CREATE INDEX connections_by_end ON connections (ended_at)',
    'CREATE INDEX connections_by_target ON connections (session_id, target, ended_at)',
    `CREATE TABLE segments (
      connection_id TEXT NOT NULL,
      first_frame BIGINT NOT NULL,
      end_frame BIGINT NOT NULL,
      size BIGINT NOT NULL,
      entries ${bytesType} NOT NULL,
      bytes ${bytesType} NOT NULL,
      PRIMARY KEY (connection_id, first_frame)
    )`,
    `CREATE TABLE documents (
      kind TEXT NOT NULL,
      id TEXT NOT NULL,
      connection_id TEXT,
      body TEXT NOT NULL,
      PRIMARY KEY (kind, id)
    )`,
    'CREATE INDEX documents_by_connection ON documents (connection_id)',
  ],
  (bytesType) => [
    `CREATE TABLE facts (
      id TEXT PRIMARY KEY,
      session_id TEXT NOT NULL,
      started_at DOUBLE PRECISION,
      ended_at DOUBLE PRECISION,
      client_sent DOUBLE PRECISION,
      client_sees DOUBLE PRECISION,
      server_sent DOUBLE PRECISION,
      server_sees DOUBLE PRECISION,
      cause TEXT,
      packed ${bytesType},
      code DOUBLE PRECISION,
      health TEXT,
      named_cause TEXT,
      named_health TEXT,
      outcome TEXT,
      initiator TEXT,
      lifetime DOUBLE PRECISION,
      silence DOUBLE PRECISION,
      frame_count DOUBLE PRECISION,
      is_cut INTEGER,
      has_violation INTEGER,
      rules TEXT,
      source TEXT,
      node_id TEXT,
      host TEXT,
      target TEXT,
      path TEXT,
      client TEXT,
      node TEXT,
      subprotocol TEXT,
      url TEXT
    )`,
    `CREATE INDEX facts_by_session ON facts (session_id, id, ${VERDICT_COLUMNS})`,
    `CREATE INDEX verdicts ON facts (id, ${VERDICT_COLUMNS})`,
    // In SQLite it holds all that Endings reads. PostgreSQL refuses an index entry as long as a path may be.
    `CREATE INDEX endings_by_start ON facts (session_id, started_at, id DESC${bytesType === 'BLOB' ? ', ended_at, packed' : ''})
      WHERE ended_at IS NOT NULL`,
    'CREATE TABLE backfill (done_to TEXT NOT NULL)',
    "INSERT INTO backfill VALUES ('')",
    // What an import that was killed has left. Schema 1 hid it under such a session.
    "DELETE FROM segments WHERE connection_id IN (SELECT id FROM connections WHERE session_id LIKE 'import:%')",
    "DELETE FROM connections WHERE id IN (SELECT id FROM connections WHERE session_id LIKE 'import:%')",
    'DROP INDEX connections_by_session',
    // Nothing asks for connections by the time they ended, only for those that are open.
    'DROP INDEX connections_by_end',
    'CREATE INDEX open_connections ON connections (id) WHERE ended_at IS NULL',
    // A segment with a file has its entries and bytes there, and not in its row.
    'ALTER TABLE segments ADD COLUMN file BIGINT',
    'ALTER TABLE segments ADD COLUMN file_offset BIGINT',
    `CREATE TABLE frame_files (
      connection_id TEXT NOT NULL,
      first_frame BIGINT NOT NULL,
      end_frame BIGINT NOT NULL,
      size BIGINT NOT NULL,
      PRIMARY KEY (connection_id, first_frame)
    )`,
  ],
];

export const SCHEMA_VERSION = MIGRATIONS.length;

export async function migrate(
  database: Database,
  report: (message: string) => void = () => {},
): Promise<void> {
  const found = await database.schemaVersion();
  if (found > SCHEMA_VERSION) {
    throw new UserError(
      'conflict',
      `The store was written by a newer wstap (schema ${found}; this one reads up to ${SCHEMA_VERSION}). Upgrade wstap, or use another folder with --data.`,
    );
  }
  if (found > 0 && found < SCHEMA_VERSION)
    report(
      `The store is from an earlier wstap. Upgrading it to schema ${SCHEMA_VERSION}; it is safe to stop.`,
    );
  for (const [version, statements] of MIGRATIONS.entries()) {
    if (version >= found) await database.migrate(version + 1, statements(database.bytesType));
  }
  await backfillFacts(database, report);
}
