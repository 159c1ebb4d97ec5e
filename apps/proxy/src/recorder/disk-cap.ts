import { formatSize, plural } from '@wstap/protocol';
import type { Store } from '../store/store.ts';

/** Each round frees this share of the cap, so that none takes long. */
const HEADROOM = 0.03;
const CHECKS_PER_CAP = 100;
const CANDIDATES = 500;

export interface CapEvents {
  /** Whether this process is recording the connection. */
  isLive(id: string): boolean;
  trimmed(id: string, firstFrameLeft: number): void;
  removed(message: string): void;
}

/** Keeps the store under its cap. */
export class DiskCap {
  /** Over the cap, with nothing that may be removed. */
  full = false;
  private unchecked = Number.POSITIVE_INFINITY;

  constructor(
    private readonly store: Store,
    readonly maxBytes: number,
    private readonly events: CapEvents,
  ) {}

  async afterWriting(bytes: number): Promise<void> {
    this.unchecked += bytes;
    if (!this.full && this.unchecked < this.maxBytes / CHECKS_PER_CAP) return;
    this.unchecked = 0;
    const { space } = this.store;
    const before = await space.used();
    let used = before;
    const tally = { ended: 0, trimmed: new Set<string>() };
    while (used > this.maxBytes && (await this.freeSome(used - this.maxBytes * (1 - HEADROOM), tally)))
      used = await space.used();
    this.full = used > this.maxBytes;
    if (used >= before) return;
    // Freed pages are used again at once. They are given back only when the cap has been lowered.
    if (before > this.maxBytes * 1.5) await space.reclaim();
    const what = [
      tally.ended > 0 && `the ${plural(tally.ended, 'oldest ended connection')}`,
      tally.trimmed.size > 0 && `the oldest frames of ${plural(tally.trimmed.size, 'open connection')}`,
    ];
    this.events.removed(
      `To stay under the disk cap of ${formatSize(this.maxBytes)}, wstap removed ${what.filter(Boolean).join(' and ')} (${formatSize(before - used)}).`,
    );
  }

  private async freeSome(wanted: number, tally: { ended: number; trimmed: Set<string> }): Promise<boolean> {
    const { space } = this.store;
    const open = (await space.largestOpen(CANDIDATES)).filter(({ id }) => this.events.isLive(id));
    let freed = 0;
    const ended = (await space.oldestEnded(CANDIDATES))
      .filter(({ id }) => !this.events.isLive(id))
      .filter(({ bytes }) => {
        freed += bytes;
        return freed - bytes < wanted;
      });
    // One endless connection gives up its own past before everyone else's.
    for (const { id } of open.filter(({ bytes }) => ended.length === 0 || bytes > this.maxBytes / 2)) {
      const firstFrameLeft = await space.trim(id, wanted);
      if (firstFrameLeft === null) continue;
      this.events.trimmed(id, firstFrameLeft);
      tally.trimmed.add(id);
      return true;
    }
    await this.store.remove(ended.map(({ id }) => id));
    tally.ended += ended.length;
    return ended.length > 0;
  }
}
