import { decodeUtf8, toHex } from '../bytes.ts';
import { describeCloseCode } from '../close/codes.ts';
import { type RuleId, rulesIn } from '../findings/rules.ts';
import { isControl, Opcode } from '../frames/opcodes.ts';
import type { Side } from '../side.ts';
import { closeOf } from './sender.ts';
import type { AnalysedFrame, Analysis, Diversion } from './types.ts';

const CLOSE_CODE_BYTES = 2;
const TEXT_PREVIEW_BYTES = 240;
const HEX_PREVIEW_BYTES = 48;

/** A frame as JSON, without its payload. */
export interface Frame {
  index: number;
  time: number;
  from: Side;
  opcode: number;
  fin: boolean;
  rsv: number;
  masked: boolean;
  length: number;
  injected: boolean;
  /** Who injected it or, on an endpoint's own frame, the rules that acted on it and what they did. */
  author?: string;
  diverted?: Diversion;
  /** On an edit or an answer: the last frame of the message that it was sent in place of. */
  replaces?: number;
  close?: { code: number | null; reason: string };
  /** The start of the payload, as text or as hex. */
  preview: string;
  /** It is part of a text message. */
  text: boolean;
  /** The rules that it breaks. */
  rules: RuleId[];
  /** Declared bytes that are not recorded: the stream ended first, or the frame was past the limit. */
  missing?: number;
  /** What is `missing` is recorded, but kept from guests. */
  headerOnly?: true;
  /** It may hold a credential that could not be cut out, so this reader gets none of it. */
  payloadWithheld?: true;
  /** On the frame that ends a fragmented or compressed message: how much of that message is recorded. */
  message?: { length: number; cut: boolean };
}

export function describeFrame(frame: AnalysedFrame, analysis?: Pick<Analysis, 'interventions'>): Frame {
  const { index, time, from, wire, injected, text, message, diverted, replaces } = frame;
  const author = frame.author === undefined ? undefined : analysis?.interventions?.authors[frame.author];
  const { opcode, fin, rsv, masked, length, missing } = wire;
  // A Close whose code was not recorded is not a Close with no code.
  const codeIsLost = missing > 0 && wire.payloadPrefix(CLOSE_CODE_BYTES).length < CLOSE_CODE_BYTES;
  const close = opcode === Opcode.CLOSE && !codeIsLost ? closeOf(wire) : null;
  return {
    index,
    time,
    from,
    opcode,
    fin,
    rsv,
    masked,
    length,
    injected,
    ...(author !== undefined && { author }),
    ...(diverted && { diverted }),
    ...(replaces !== undefined && { replaces }),
    ...(close && { close }),
    preview: close ? `${describeCloseCode(close.code)} ${close.reason}`.trim() : preview(frame),
    text,
    rules: rulesIn(frame.rules),
    ...(missing > 0 && { missing }),
    ...(frame.headerOnly && { headerOnly: true }),
    ...(frame.payloadWithheld && { payloadWithheld: true }),
    ...(message && { message: { length: message.length, cut: frame.messageCut } }),
  };
}

function preview({ wire, message, messageCut, text }: AnalysedFrame): string {
  if (message?.length === 0 && !messageCut) return '';
  const bytes = message?.length
    ? message.subarray(0, TEXT_PREVIEW_BYTES)
    : wire.payloadPrefix(TEXT_PREVIEW_BYTES);
  // A continuation does not say whether its message is compressed, but control characters give that away.
  const stillCompressed =
    !message?.length &&
    (wire.rsv !== 0 || (wire.opcode === Opcode.CONTINUATION && bytes.some((byte) => byte < 9)));
  const readable = isControl(wire.opcode)
    ? bytes.every((byte) => byte >= 0x20 && byte < 0x7f)
    : text && !stillCompressed;
  return readable ? decodeUtf8(bytes) : toHex(bytes.subarray(0, HEX_PREVIEW_BYTES));
}
