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
    const kept = bytes.subarray(-this.size);
    const next = this.written % this.size;
    this.ring.set(kept.subarray(0, this.size - next), next);
    this.ring.set(kept.subarray(this.size - next));
    this.written += kept.length;
  }
}
