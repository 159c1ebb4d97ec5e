import { isKeyLog } from '@wstap/api';
import type { Upload } from './upload.ts';

const SNIFFED_BYTES = 4096;

/** Whether an import's warning or error is for want of a key log. */
export const asksForKeys = (message: string): boolean => /TLS.*\bkey/.test(message);

export interface Batch {
  uploads: Upload[];
  /** A key log that has no capture yet. */
  loneKeyLog: File | null;
}

async function holdsKeys(file: File): Promise<boolean> {
  // A file that cannot be read fails as an upload, which says so.
  const start = await file
    .slice(0, SNIFFED_BYTES)
    .text()
    .catch(() => '');
  // A pcapng, which starts so, may have a key log inside it.
  return !start.startsWith('\n\r\r\n') && isKeyLog(start);
}

/** Pairs captures with key logs, whichever comes first. The page keeps only handles to the files. */
export class KeyLogPairing {
  private readonly gathered: File[] = [];
  private spareKeyLogs: File[] = [];
  private readonly lackingKeys = new Set<File>();

  /** Files that are added in the same turn make one batch, which the first of the calls gets. */
  async add(file: File): Promise<Batch | null> {
    if (this.gathered.push(file) > 1) return null;
    await Promise.resolve();
    const files = this.gathered.splice(0);
    const isKeys = await Promise.all(files.map(holdsKeys));
    const given = files.filter((_, at) => !isKeys[at]);
    const captures = given.length > 0 ? given : [...this.lackingKeys];
    const keyLogs = [...this.spareKeyLogs, ...files.filter((_, at) => isKeys[at])];
    this.lackingKeys.clear();
    this.spareKeyLogs = captures.length > 0 ? [] : keyLogs;
    return {
      uploads: captures.map((capture) => ({ file: capture, keyLogs })),
      loneKeyLog: this.spareKeyLogs.at(-1) ?? null,
    };
  }

  /** `messages` are an import's warnings, or its error. */
  noteOutcome(capture: File, messages: string[]): void {
    if (messages.some(asksForKeys)) this.lackingKeys.add(capture);
  }
}
