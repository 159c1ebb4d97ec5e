import { concatBytes, decodeUtf8, encodeUtf8, NO_BYTES } from '../bytes.ts';
import { encodeFrame } from '../frames/encode.ts';
import { MAX_CONTROL_PAYLOAD, Opcode } from '../frames/opcodes.ts';
import { WireFrame } from '../frames/wire-frame.ts';
import {
  CloseCode,
  type CloseCodeName,
  closeCodeName,
  isCloseCodeName,
  isSendableCloseCode,
} from './codes.ts';

const CODE_LENGTH = 2;
export const MAX_REASON_BYTES = MAX_CONTROL_PAYLOAD - CODE_LENGTH;

export interface CloseFrameInit {
  /** Without one, the frame has no body. */
  code?: number | CloseCodeName | null;
  reason?: string;
  mask?: Uint8Array | null;
}

export interface ClosePayload {
  /** Null when the frame carries none. The application is then told 1005, which never crosses the wire. */
  code: number | null;
  name: CloseCodeName | null;
  reason: string;
  /** Unmasked, for reasons that are not UTF-8 and bodies too short for a code. */
  payload: Uint8Array;
}

export type CloseFrameProblem =
  'unknown-name' | 'unsendable-code' | 'reason-without-code' | 'reason-too-long';

export class CloseFrameError extends RangeError {
  override readonly name = 'CloseFrameError';

  constructor(
    readonly code: CloseFrameProblem,
    message: string,
  ) {
    super(message);
  }
}

/** Builds a valid Close frame, or throws a `CloseFrameError`. */
export function buildCloseFrame({ code = null, reason = '', mask = null }: CloseFrameInit = {}): Uint8Array {
  const number = typeof code === 'string' ? codeNamed(code) : code;
  const reasonBytes = encodeUtf8(reason).length;
  if (number === null && reasonBytes > 0) {
    throw new CloseFrameError('reason-without-code', 'A reason needs a close code to go with it.');
  }
  if (number !== null && !isSendableCloseCode(number)) {
    throw new CloseFrameError(
      'unsendable-code',
      `Close code ${number} may not be sent. Use 1000-1003, 1007-1014 or 3000-4999.`,
    );
  }
  if (reasonBytes > MAX_REASON_BYTES) {
    throw new CloseFrameError(
      'reason-too-long',
      `The reason is ${reasonBytes} bytes of UTF-8, and at most ${MAX_REASON_BYTES} fit in a Close frame.`,
    );
  }
  const payload = number === null ? NO_BYTES : encodeClosePayload(number, reason);
  return encodeFrame({ opcode: Opcode.CLOSE, payload, mask });
}

/** The body of a Close frame, unchecked, for making invalid frames on purpose. */
export const encodeClosePayload = (code: number, reason = ''): Uint8Array =>
  concatBytes([Uint8Array.of(code >> 8, code), encodeUtf8(reason)]);

/** Reads the unmasked body of a Close frame, whatever it holds. */
export function readClosePayload(payload: Uint8Array): ClosePayload {
  const [high, low] = payload;
  if (high === undefined || low === undefined) return { code: null, name: null, reason: '', payload };
  const code = high * 256 + low;
  return { code, name: closeCodeName(code), reason: decodeUtf8(payload.subarray(CODE_LENGTH)), payload };
}

/** Reads a whole Close frame, masked or not, whatever it holds. */
export const readCloseFrame = (frame: Uint8Array): ClosePayload =>
  readClosePayload(new WireFrame(frame).payload);

function codeNamed(name: string): number {
  if (isCloseCodeName(name)) return CloseCode[name];
  throw new CloseFrameError('unknown-name', `No close code is named ${JSON.stringify(name)}.`);
}
