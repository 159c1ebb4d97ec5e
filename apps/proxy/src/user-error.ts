import type { ErrorCode } from '@wstap/api';

/** A failure that the user can mend. Its message is shown as it is, with no stack. */
export class UserError extends Error {
  constructor(code: ErrorCode, message: string) {
    // An error keeps its cause, but not its class, when it crosses to another thread.
    super(message, { cause: { userError: code } });
  }
}

export function userErrorCode(error: unknown): ErrorCode | null {
  const cause = error instanceof Error ? error.cause : null;
  return cause && typeof cause === 'object' && 'userError' in cause ? (cause.userError as ErrorCode) : null;
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Node's `code`, such as ECONNRESET. */
export const systemCodeOf = (error: unknown): string =>
  error instanceof Error && 'code' in error ? String(error.code) : 'UNKNOWN';
