import { frameFilter } from '@wstap/api';
import {
  type AnalysedFrame,
  decodeLatin1,
  decodeUtf8,
  encodeFrame,
  heartbeatRecogniser,
  MAX_HEARTBEAT_BYTES,
  Opcode,
  type Side,
  WireFrame,
} from '@wstap/protocol';
import { frameMasker } from '../teams/masked-frames.ts';
import type { Message } from './message-gate.ts';

export interface BreakpointRequest {
  filter: string;
  /** For a guest's breakpoint: what that guest may not see, and so may not probe for. */
  hidden: { secrets: string[]; keys: string[] } | null;
}

/** Tests a whole message, as one frame, against the frame filter. */
export function compileBreakpoint(
  { filter, hidden }: BreakpointRequest,
  url: string,
): (from: Side, message: Message) => boolean {
  const test = frameFilter(filter);
  const mask = hidden && frameMasker(hidden.secrets, hidden.keys);
  const recognise = heartbeatRecogniser(url);
  return (from, { first: { opcode }, content }) => {
    const whole: AnalysedFrame = {
      index: 0,
      time: 0,
      from,
      wire: new WireFrame(encodeFrame({ opcode, payload: content })),
      injected: false,
      rules: 0,
      text: opcode === Opcode.TEXT,
      endsMessage: true,
      message: null,
      messageCut: false,
    };
    const frame = mask?.(whole) ?? whole;
    return test({
      frame,
      text: () => decodeUtf8(frame.wire.payload),
      isHeartbeat: () => content.length <= MAX_HEARTBEAT_BYTES && recognise(decodeLatin1(content)) !== null,
    });
  };
}
