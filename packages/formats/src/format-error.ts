/** A file that cannot be read. The message names the cause, and is fit to show to the user. */
export class FormatError extends Error {
  override readonly name = 'FormatError';
}
