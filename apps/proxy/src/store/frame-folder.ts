import { closeSync, mkdirSync, openSync, rmSync, statSync, truncateSync, writev, writevSync } from 'node:fs';
import { open, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { systemCodeOf } from '../user-error.ts';
import { explained } from './failures.ts';

const OWNER_ONLY_FILE = 0o600;
const OWNER_ONLY_FOLDER = 0o700;
const EXTENSION = '.frames';
/** So much takes long enough that another thread should write it, while this one reads on. */
const HANDED_OFF_BYTES = 256 * 1024;

const writevInPool = promisify(writev);

export const frameFileName = (connectionId: string, firstFrame: number): string =>
  `${encodeURIComponent(connectionId)}.${firstFrame}${EXTENSION}`;

/**
 * The files that hold frames, as bytes. None stays open between calls: a write is large enough to pay for
 * opening it, and so any thread may delete one.
 */
export class FrameFolder {
  constructor(private readonly path: string) {}

  /** A missing file has none. */
  sizeOf(name: string): number {
    try {
      return statSync(join(this.path, name)).size;
    } catch {
      return 0;
    }
  }

  /** Writes from `offset` on, over whatever an unfinished write left there. */
  async write(name: string, offset: number, chunks: readonly Uint8Array[]): Promise<void> {
    const isLarge = chunks.reduce((sum, { length }) => sum + length, 0) >= HANDED_OFF_BYTES;
    let file: number | undefined;
    try {
      file = offset === 0 ? this.create(name) : openSync(join(this.path, name), 'r+');
      // A disk that fills takes a part without an error, and gives the error for the rest.
      for (let at = offset, left = chunks; left.length > 0; ) {
        const written = isLarge
          ? (await writevInPool(file, left, at)).bytesWritten
          : writevSync(file, left, at);
        at += written;
        left = withoutFirst(left, written);
      }
    } catch (error) {
      throw explained(error, this.path);
    } finally {
      if (file !== undefined) closeSync(file);
    }
  }

  /** Null if the file is missing or stops short. */
  async read(name: string, offset: number, length: number): Promise<Uint8Array | null> {
    if (this.sizeOf(name) < offset + length) return null;
    const file = await open(join(this.path, name)).catch(nullIfMissing);
    try {
      const bytes = new Uint8Array(Buffer.allocUnsafeSlow(length).buffer);
      return (await file?.read(bytes, 0, length, offset))?.bytesRead === length ? bytes : null;
    } finally {
      await file?.close();
    }
  }

  /** Bytes past `size` do no harm, so a failure to drop them is none. */
  cutTo(name: string, size: number): void {
    try {
      if (size === 0) rmSync(join(this.path, name), { force: true });
      else if (this.sizeOf(name) > size) truncateSync(join(this.path, name), size);
    } catch {}
  }

  remove(name: string): void {
    rmSync(join(this.path, name), { force: true });
  }

  async names(): Promise<string[]> {
    const names = await readdir(this.path).catch(nullIfMissing);
    return names?.filter((name) => name.endsWith(EXTENSION)) ?? [];
  }

  private create(name: string): number {
    mkdirSync(this.path, { recursive: true, mode: OWNER_ONLY_FOLDER });
    return openSync(join(this.path, name), 'w', OWNER_ONLY_FILE);
  }
}

function nullIfMissing(error: unknown): null {
  if (systemCodeOf(error) === 'ENOENT') return null;
  throw error;
}

function withoutFirst(chunks: readonly Uint8Array[], count: number): Uint8Array[] {
  let skip = count;
  return chunks.flatMap((chunk) => {
    skip -= chunk.length;
    return skip < 0 ? [chunk.subarray(Math.max(0, chunk.length + skip))] : [];
  });
}
