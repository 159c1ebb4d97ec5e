import { ERROR_STATUS, type ErrorBody, FilterError } from '@wstap/api';
import { FormatError } from '@wstap/formats';
import { messageOf, userErrorCode } from '../user-error.ts';

export interface Failure {
  status: number;
  body: ErrorBody;
}

export function describeFailure(error: unknown): Failure {
  // Express and its body parser mark the client's mistakes with a 4xx status.
  const status = error instanceof Error && 'status' in error ? Number(error.status) : 500;
  const code =
    userErrorCode(error) ??
    (status === 413
      ? 'too_large'
      : status < 500 || error instanceof FormatError || error instanceof FilterError
        ? 'invalid_request'
        : 'internal');
  return { status: ERROR_STATUS[code], body: { error: { code, message: messageOf(error) } } };
}
