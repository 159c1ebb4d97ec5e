import { isUtf8 } from '../analysis/utf8.ts';
import { readClosePayload } from '../close/close-frame.ts';
import { isSendableCloseCode } from '../close/codes.ts';
import { shortestLengthForm } from '../frames/length.ts';
import { isControl, isReservedOpcode, MAX_CONTROL_PAYLOAD, Opcode, RSV1 } from '../frames/opcodes.ts';
import type { WireFrame } from '../frames/wire-frame.ts';
import type { Side } from '../side.ts';
import { type RuleSet, ruleSetOf } from './rules.ts';

/** What the handshake allows frames to do. */
export interface FrameAllowance {
  deflate: boolean;
  /** An extension that wstap does not know, or a handshake it did not see, may define reserved values. */
  anyReserved: boolean;
}

/** The rules that a frame breaks on its own, whatever came before it. */
export function checkFrame(frame: WireFrame, from: Side, allowed: FrameAllowance): RuleSet {
  if (!frame.hasWholeHeader) return 0;
  const { opcode, length } = frame;
  let broken = 0;
  if (frame.rsv !== 0 && !allowed.anyReserved) broken |= checkReservedBits(frame, allowed);
  if (isReservedOpcode(opcode) && !allowed.anyReserved) broken |= ruleSetOf('reserved-opcode');
  if (frame.masked !== (from === 'client')) {
    broken |= ruleSetOf(frame.masked ? 'masked-server-frame' : 'unmasked-client-frame');
  }
  if (frame.lengthForm !== shortestLengthForm(length)) broken |= ruleSetOf('non-minimal-length');
  if (frame.lengthForm === 64 && frame.view.getInt8(frame.start + 2) < 0)
    broken |= ruleSetOf('length-top-bit');
  if (isControl(opcode)) {
    if (!frame.fin) broken |= ruleSetOf('fragmented-control-frame');
    if (length > MAX_CONTROL_PAYLOAD) broken |= ruleSetOf('control-frame-too-long');
    if (opcode === Opcode.CLOSE && frame.missing === 0) broken |= checkClosePayload(frame.payload);
  }
  return broken;
}

function checkReservedBits({ rsv, opcode }: WireFrame, { deflate }: FrameAllowance): RuleSet {
  if (!deflate || rsv !== RSV1) return ruleSetOf('reserved-bits');
  return isControl(opcode) || opcode === Opcode.CONTINUATION ? ruleSetOf('misplaced-compression-bit') : 0;
}

export function checkClosePayload(payload: Uint8Array): RuleSet {
  const { code } = readClosePayload(payload);
  if (code === null) return payload.length === 1 ? ruleSetOf('one-byte-close') : 0;
  return (
    (isSendableCloseCode(code) ? 0 : ruleSetOf('forbidden-close-code')) |
    (isUtf8(payload.subarray(2)) ? 0 : ruleSetOf('invalid-close-reason'))
  );
}
