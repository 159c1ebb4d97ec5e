import { randomBytes, randomUUID } from 'node:crypto';
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Libsql from 'libsql';
import { messageOf, systemCodeOf, UserError } from '../user-error.ts';
import { STORE_FILE } from './store-file.ts';

const OWNER_ONLY_FILE = 0o600;
const OWNER_ONLY_FOLDER = 0o700;

/** The folder that holds the store and the token. One process has it at a time. */
export class DataFolder {
  private readonly lock: Libsql.Database;

  constructor(readonly path: string) {
    try {
      mkdirSync(path, { recursive: true, mode: OWNER_ONLY_FOLDER });
      // SQLite's lock is the system's own, so it goes with the process however that ends.
      this.lock = new Libsql(this.privateFile('lock'), { timeout: 0 });
      this.lock.exec('PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE');
    } catch (error) {
      throw systemCodeOf(error) === 'SQLITE_BUSY'
        ? new UserError(
            'conflict',
            `Another wstap is already using ${path}. Add a tap in its dashboard, or run this one beside it with: --data DIR --ui 0 --listen 0`,
          )
        : new UserError(
            'invalid_request',
            `Cannot use ${path} as the data folder: ${messageOf(error)}. Choose another with --data.`,
          );
    }
  }

  /** SQLite gives its side files the mode of this one. */
  get storeFile(): string {
    return this.privateFile(STORE_FILE);
  }

  /** The owner's token, made on first use. */
  token(): string {
    return this.remembered('token', () => randomBytes(24).toString('base64url'));
  }

  /** Tells this installation's connections and taps from those of other nodes. */
  nodeId(): string {
    return this.remembered('node', randomUUID);
  }

  get authorityFiles(): { cert: string; key: string } {
    return { cert: this.privateFile('ca.pem'), key: this.privateFile('ca-key.pem') };
  }

  /** For a forward proxy that other machines can reach. */
  proxyCredentials(): string {
    return this.remembered('proxy-credentials', () => `wstap:${randomBytes(12).toString('hex')}`);
  }

  release(): void {
    this.lock.exec('ROLLBACK');
    this.lock.close();
  }

  private remembered(name: string, make: () => string): string {
    const file = this.privateFile(name);
    const kept = readFileSync(file, 'utf8').trim();
    if (kept) return kept;
    const made = make();
    writeFileSync(file, `${made}\n`);
    return made;
  }

  private privateFile(name: string): string {
    const file = join(this.path, name);
    // Closing any descriptor of a file drops this process's locks on it, so an existing file is left alone.
    if (!existsSync(file)) closeSync(openSync(file, 'a', OWNER_ONLY_FILE));
    return file;
  }
}
