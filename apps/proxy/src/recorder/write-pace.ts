const MIN_REST_MS = 40;
const MAX_REST_MS = 1000;
/** Each write stores every changed connection whole, so with many that will change again it is done less often. */
const REST_MS_PER_CONNECTION = 2;
/** What a write costs the disk however little it holds: pages for itself, and for each connection. */
const WRITE_COST_BYTES = 12 * 1024;
const CONNECTION_COST_BYTES = 8 * 1024;
/** So many writes of one connection may be prompt though they hold little, and one more is earned in each period. */
const PROMPT_WRITES = 12;
const PROMPT_WRITE_EVERY_MS = 5000;

/** Someone at a dashboard says so again within this, and should not see frames later than that. */
const WATCHED_FOR_MS = 25_000;
const MAX_WATCHED_REST_MS = 100;

/** Decides when to write next. A short exchange is shown at once; a lasting trickle that nobody watches is gathered until it is worth a write. */
export class WritePace {
  /** The wait for news that should not be held back, such as an ending. */
  promptMs = MIN_REST_MS;
  private gatherMs = 0;
  private promptWrites = PROMPT_WRITES;
  private lastWriteAt = 0;
  private watchedUntil = 0;

  watched(now: number): void {
    this.watchedUntil = now + WATCHED_FOR_MS;
  }

  /** The wait for frames. */
  restMs(now: number): number {
    const gatherMs = now < this.watchedUntil ? Math.min(MAX_WATCHED_REST_MS, this.gatherMs) : this.gatherMs;
    return Math.max(this.promptMs, this.lastWriteAt + gatherMs - now);
  }

  /** `open` of the `connections` have not ended. */
  wrote(now: number, connections: number, bytes: number, open = connections): void {
    if (connections === 0) return;
    const elapsed = now - this.lastWriteAt;
    const cost = WRITE_COST_BYTES + CONNECTION_COST_BYTES * connections;
    const spent = bytes < cost ? cost / (WRITE_COST_BYTES + CONNECTION_COST_BYTES) : 0;
    const left = this.promptWrites + elapsed / PROMPT_WRITE_EVERY_MS - spent;
    this.lastWriteAt = now;
    this.promptWrites = Math.max(0, Math.min(PROMPT_WRITES, left));
    this.promptMs = Math.min(MAX_REST_MS, MIN_REST_MS + REST_MS_PER_CONNECTION * open);
    this.gatherMs = this.promptWrites >= 1 ? 0 : Math.min(MAX_REST_MS, (elapsed * cost) / Math.max(1, bytes));
  }
}
