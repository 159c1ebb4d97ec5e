/**
 * A map for large values that come and go quickly. Each time a plain Map tidies itself, its old table goes on
 * pointing at the values and at the next table. That chain keeps all of them alive until a full garbage collection.
 */
export class PassingMap<Key extends string | number, Value> {
  private readonly cells = new Map<Key, { value: Value | undefined }>();

  get size(): number {
    return this.cells.size;
  }

  has(key: Key): boolean {
    return this.cells.has(key);
  }

  get(key: Key): Value | undefined {
    return this.cells.get(key)?.value;
  }

  set(key: Key, value: Value): void {
    const cell = this.cells.get(key);
    if (cell) cell.value = value;
    else this.cells.set(key, { value });
  }

  delete(key: Key): boolean {
    const cell = this.cells.get(key);
    if (cell) cell.value = undefined;
    return this.cells.delete(key);
  }

  keys(): Iterable<Key> {
    return this.cells.keys();
  }

  *values(): Generator<Value> {
    for (const { value } of this.cells.values()) yield value as Value;
  }

  *[Symbol.iterator](): Generator<[Key, Value]> {
    for (const [key, { value }] of this.cells) yield [key, value as Value];
  }
}
