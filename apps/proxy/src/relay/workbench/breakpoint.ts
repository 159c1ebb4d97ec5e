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
import type { BreakpointRequest } from '../../contracts/breakpoint.ts';
import { frameMasker } from '../../secrets/masked-frames.ts';
import type { Message } from './message-gate.ts';

/** A whole message as one frame, which is how filters take it. */
export function asFrame(from: Side, { first: { opcode, fin, rsv }, content }: Message): AnalysedFrame {
  return {
    index: 0,
    time: 0,
    from,
    wire: new WireFrame(encodeFrame({ opcode, fin, rsv, payload: content })),
    injected: false,
    rules: 0,
    text: opcode === Opcode.TEXT,
    endsMessage: true,
    message: fin && rsv === 0 ? null : content,
    messageCut: false,
  };
}

/** Tests a whole message, as one frame, against the frame filter. */
export function compileBreakpoint(
  { filter, hidden }: BreakpointRequest,
  url: string,
): (from: Side, message: Message) => boolean {
  const test = frameFilter(filter);
  const mask = hidden && frameMasker(hidden.secrets, hidden.keys, hidden.rules);
  const recognise = heartbeatRecogniser(url);
  let count = 0;
  return (from, message) => {
    const { content } = message;
    const whole = asFrame(from, message);
    const frame = mask?.({ ...whole, index: count++ }) ?? whole;
    return test({
      frame,
      text: () => decodeUtf8(frame.message ?? frame.wire.payload),
      isHeartbeat: () => content.length <= MAX_HEARTBEAT_BYTES && recognise(decodeLatin1(content)) !== null,
    });
  };
}
