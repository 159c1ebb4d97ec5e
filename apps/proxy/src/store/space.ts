import type { Database } from './database.ts';
import { NOT_STAGED } from './stage.ts';

export interface Holder {
  id: string;
  bytes: number;
}

const BYTES =
  'CAST(COALESCE((SELECT SUM(size) FROM segments WHERE connection_id = connections.id), 0) + LENGTH(body) AS BIGINT) AS bytes';
/** Pins and notes are documents that name their connection. */
const NOT_KEPT = 'id NOT IN (SELECT connection_id FROM documents WHERE connection_id IS NOT NULL)';

/** What takes up the store's space, for the disk cap. Pinned and annotated connections are never listed. */
export class Space {
  constructor(private readonly database: Database) {}

  used(): Promise<number> {
    return this.database.usedBytes();
  }

  oldestEnded(limit: number): Promise<Holder[]> {
    return this.database.query(
      `SELECT id, ${BYTES} FROM connections WHERE ended_at IS NOT NULL AND ${NOT_KEPT} AND ${NOT_STAGED} ORDER BY id LIMIT ?`,
      limit,
    );
  }

  largestOpen(limit: number): Promise<Holder[]> {
    return this.database.query(
      `SELECT id, ${BYTES} FROM connections WHERE ended_at IS NULL AND ${NOT_KEPT} ORDER BY bytes DESC LIMIT ?`,
      limit,
    );
  }

  /** Deletes about `bytes` of a connection's oldest frames, but never its newest segment. Returns the first frame left. */
  async trim(connectionId: string, bytes: number): Promise<number | null> {
    const rows = await this.database.query<{ first_frame: number; size: number }>(
      'SELECT first_frame, size FROM segments WHERE connection_id = ? ORDER BY first_frame LIMIT 20000',
      connectionId,
    );
    let freed = 0;
    const firstKept = rows.find(({ size }, at) => {
      freed += size;
      return freed - size >= bytes || at === rows.length - 1;
    });
    if (!firstKept || firstKept === rows[0]) return null;
    await this.database.transact([
      [
        'DELETE FROM segments WHERE connection_id = ? AND first_frame < ?',
        connectionId,
        firstKept.first_frame,
      ],
    ]);
    return firstKept.first_frame;
  }

  reclaim(): Promise<void> {
    return this.database.reclaimSpace();
  }
}
