import {
  type AnalysedFrame,
  decodeFrames,
  encodeClosePayload,
  encodeFrame,
  encodeUtf8,
  NO_BYTES,
  Opcode,
  READINGS,
} from '@wstap/protocol';

/** A frame as it is being typed. */
export interface FrameDraft {
  opcode: number;
  fin: boolean;
  rsv: number;
  notation: 'text' | 'escaped' | 'hex' | 'base64';
  payload: string;
  /** For a Close. Empty for one with no body. */
  code: string;
  reason: string;
}

/** Each key press checks and encodes the whole payload. */
export const MAX_EDITABLE_LENGTH = 512 * 1024;

export const NEW_DRAFT: FrameDraft = {
  opcode: Opcode.TEXT,
  fin: true,
  rsv: 0,
  notation: 'text',
  payload: '',
  code: '1000',
  reason: '',
};

/** Throws when what was typed cannot be bytes. */
export function draftPayload({ opcode, notation, payload, code, reason }: FrameDraft): Uint8Array {
  if (opcode !== Opcode.CLOSE)
    return notation === 'text' ? encodeUtf8(payload) : READINGS[notation].read(payload);
  if (code === '') return NO_BYTES;
  if (!/^\d+$/.test(code) || Number(code) > 0xffff)
    throw new RangeError('A close code is a whole number from 0 to 65535.');
  return encodeClosePayload(Number(code), reason);
}

export type BuiltFrame = { frame: AnalysedFrame; error?: undefined } | { frame?: undefined; error: Error };

/** `maskHex` is null for an unmasked frame. */
export function buildDraft(draft: FrameDraft, maskHex: string | null): BuiltFrame {
  try {
    const mask = maskHex === null ? null : READINGS.hex.read(maskHex);
    const [frame] = decodeFrames(encodeFrame({ ...draft, payload: draftPayload(draft), mask }));
    return { frame: frame as AnalysedFrame };
  } catch (error) {
    return { error: error as Error };
  }
}
