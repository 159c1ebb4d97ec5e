import { setImmediate } from 'node:timers/promises';
import type { Database, Statement } from './database.ts';
import { type FrameFolder, frameFileName } from './frame-folder.ts';
import { endFrameOf, type Segment, sizeOf } from './segment.ts';

/** Old frames are freed a file at a time, so a file takes only a share of what its connection holds. */
const FILE_SHARE = 1 / 8;
const MIN_FILE_BYTES = 512 * 1024;
const MAX_FILE_BYTES = 64 * 1024 * 1024;
const DISK_BLOCK_BYTES = 4096;

const PUT_FILE = `INSERT INTO frame_files (connection_id, first_frame, end_frame, size) VALUES (?, ?, ?, ?)
  ON CONFLICT (connection_id, first_frame) DO UPDATE SET end_frame = excluded.end_frame, size = excluded.size`;
const LAST_FILE = `SELECT first_frame, size, (SELECT SUM(size) FROM frame_files WHERE connection_id = ?) AS held
  FROM frame_files WHERE connection_id = ? ORDER BY first_frame DESC LIMIT 1`;

export interface FileRow {
  connection_id: string;
  first_frame: number;
  size: number;
}

/** Where a segment lies: its entries and then its bytes. A file goes by the number of its first frame. */
export interface Place {
  file: number;
  offset: number;
}

/** What one write adds to one file. */
interface Addition extends Place {
  connectionId: string;
  segments: Segment[];
  end: number;
}

export interface Appended {
  places: Map<Segment, Place>;
  /** Until these are committed, the new bytes count for nothing. */
  statements: Statement[];
  undo(): void;
}

const nameOf = (row: FileRow): string => frameFileName(row.connection_id, row.first_frame);

/** Each connection's append-only files. The database says which there are, and how much of each counts. */
export class FrameFiles {
  constructor(
    private readonly database: Database,
    private readonly folder: FrameFolder,
  ) {}

  async append(segments: readonly Segment[]): Promise<Appended> {
    const { additions, places } = await this.plan(segments);
    const undo = (): void => {
      for (const { connectionId, file, offset } of additions)
        this.folder.cutTo(frameFileName(connectionId, file), offset);
    };
    const results = await Promise.allSettled(
      additions.map(({ connectionId, file, offset, segments: added }) => {
        const chunks = added.flatMap(({ entries, bytes }) => [entries, bytes]);
        return this.folder.write(frameFileName(connectionId, file), offset, chunks);
      }),
    );
    const failed = results.find((result) => result.status === 'rejected');
    if (failed) {
      undo();
      throw failed.reason;
    }
    const statements = additions.map(({ connectionId, file, segments: added, end }): Statement => {
      return [PUT_FILE, connectionId, file, endFrameOf(added.at(-1) as Segment), end];
    });
    return { places, statements, undo };
  }

  read(connectionId: string, { file, offset }: Place, length: number): Promise<Uint8Array | null> {
    return this.folder.read(frameFileName(connectionId, file), offset, length);
  }

  /** The files of these connections. */
  of(connectionIds: readonly string[]): Promise<FileRow[]> {
    return this.database.query(
      'SELECT connection_id, first_frame, size FROM frame_files WHERE connection_id IN (SELECT value FROM json_each(?))',
      JSON.stringify(connectionIds),
    );
  }

  sizeOnDisk(file: FileRow): number {
    return this.folder.sizeOf(nameOf(file));
  }

  /** Only a large deletion pauses, since frames that pile up during a small cap's work would overshoot it. */
  async unlink(files: readonly FileRow[]): Promise<void> {
    let sincePause = 0;
    for (const file of files) {
      this.folder.remove(nameOf(file));
      sincePause += file.size;
      if (sincePause < MAX_FILE_BYTES) continue;
      sincePause = 0;
      await setImmediate();
    }
  }

  async usedBytes(): Promise<number> {
    const [row] = await this.database.query<{ blocks: number | null }>(
      `SELECT SUM((CAST(size AS INTEGER) + ${DISK_BLOCK_BYTES - 1}) / ${DISK_BLOCK_BYTES}) AS blocks FROM frame_files`,
    );
    return (row?.blocks ?? 0) * DISK_BLOCK_BYTES;
  }

  /** Drops what a killed process wrote and never committed, or was about to delete. Nothing may be writing. */
  async sweep(): Promise<void> {
    const rows = await this.database.query<FileRow>(
      'SELECT connection_id, first_frame, size FROM frame_files',
    );
    const sizes = new Map(rows.map((row) => [nameOf(row), row.size]));
    for (const name of await this.folder.names()) this.folder.cutTo(name, sizes.get(name) ?? 0);
  }

  private async plan(
    segments: readonly Segment[],
  ): Promise<Pick<Appended, 'places'> & { additions: Addition[] }> {
    const places = new Map<Segment, Place>();
    const additions = new Set<Addition>();
    const tails = new Map<string, { addition: Addition | null; limit: number }>();
    for (const segment of segments) {
      const { connectionId, firstFrame } = segment;
      const tail = tails.get(connectionId) ?? (await this.tailOf(connectionId));
      tails.set(connectionId, tail);
      if (!tail.addition || tail.addition.end + sizeOf(segment) > tail.limit)
        tail.addition = { connectionId, file: firstFrame, offset: 0, end: 0, segments: [] };
      const { addition } = tail;
      places.set(segment, { file: addition.file, offset: addition.end });
      addition.segments.push(segment);
      addition.end += sizeOf(segment);
      additions.add(addition);
    }
    return { places, additions: [...additions] };
  }

  /** The file to go on with, and the size at which to start another. */
  private async tailOf(connectionId: string): Promise<{ addition: Addition | null; limit: number }> {
    const [last] = await this.database.query<{ first_frame: number; size: number; held: number }>(
      LAST_FILE,
      connectionId,
      connectionId,
    );
    const limit = Math.min(MAX_FILE_BYTES, Math.max(MIN_FILE_BYTES, (last?.held ?? 0) * FILE_SHARE));
    // Writing past the end of a file that was cut short would pass zeros off as its lost frames.
    if (!last || this.folder.sizeOf(frameFileName(connectionId, last.first_frame)) < last.size)
      return { addition: null, limit };
    const { first_frame: file, size } = last;
    return { addition: { connectionId, file, offset: size, end: size, segments: [] }, limit };
  }
}
