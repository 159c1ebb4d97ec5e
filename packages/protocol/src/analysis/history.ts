import { concatBytes, NO_BYTES } from '../bytes.ts';

/** The last so many bytes of a stream. */
export class History {
  private ring = NO_BYTES;
  private written = 0;

  constructor(private readonly size: number) {}

  get bytes(): Uint8Array {
    const next = this.written % this.size;
    return this.written < this.size
      ? this.ring.slice(0, next)
      : concatBytes([this.ring.subarray(next), this.ring.subarray(0, next)]);
  }

  append(bytes: Uint8Array): void {
    if (this.ring === NO_BYTES) this.ring = new Uint8Array(this.size);
    const kept = bytes.length > this.size ? bytes.subarray(-this.size) : bytes;
    const next = this.written % this.size;
    const room = this.size - next;
    this.ring.set(kept.length > room ? kept.subarray(0, room) : kept, next);
    if (kept.length > room) this.ring.set(kept.subarray(room));
    this.written += kept.length;
  }
}
