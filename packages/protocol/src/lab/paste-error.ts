/** Text that is not bytes. `position` is the index of the first character that cannot be read. */
export class PasteError extends SyntaxError {
  override readonly name = 'PasteError';

  constructor(
    text: string,
    readonly position: number,
    expected: string,
  ) {
    const lines = text.slice(0, position).split('\n');
    const column = (lines.at(-1)?.length ?? 0) + 1;
    const where = text.trim().includes('\n')
      ? `line ${lines.length}, column ${column}`
      : `position ${position + 1}`;
    const char = text.codePointAt(position);
    super(
      `Expected ${expected} at ${where}, but found ${char === undefined ? 'the end' : JSON.stringify(String.fromCodePoint(char))}.`,
    );
  }
}
