import {
  type AnalysedFrame,
  isControl,
  isData,
  isReservedOpcode,
  Opcode,
  RSV1,
  RULE_IDS,
  readClosePayload,
  ruleSetOf,
  SIDES,
} from '@wstap/protocol';
import { SIZE } from '../quantities.ts';
import { codesNamed } from './connection-keys.ts';
import { jsonKey } from './json-key.ts';
import { choiceKey, choicesOf, type FilterKeys, listKey, numberKey } from './keys.ts';

/** A frame as a filter sees it. The methods are called only when a filter needs them. */
export interface FrameSubject {
  frame: AnalysedFrame;
  /** Its message, unmasked and inflated. */
  text(): string;
  isHeartbeat(): boolean;
}

const opcodeIs =
  (opcode: number) =>
  ({ frame }: FrameSubject): boolean =>
    frame.wire.opcode === opcode;

export const FRAME_KEYS: FilterKeys<FrameSubject> = {
  from: choiceKey(
    'from',
    'The sender',
    choicesOf(SIDES, ({ frame }: FrameSubject, side) => frame.from === side),
  ),
  type: choiceKey('type', 'The opcode', {
    ...Object.fromEntries(
      Object.entries(Opcode).map(([name, opcode]) => [name.toLowerCase(), opcodeIs(opcode)]),
    ),
    control: ({ frame }) => isControl(frame.wire.opcode),
    reserved: ({ frame }) => isReservedOpcode(frame.wire.opcode),
  }),
  size: numberKey('size', 'The length of its payload', SIZE, ({ frame }) => frame.wire.length),
  is: choiceKey('is', 'A property', {
    violation: ({ frame }) => frame.rules !== 0,
    heartbeat: (subject) => subject.isHeartbeat(),
    compressed: ({ frame }) => (frame.wire.rsv & RSV1) !== 0,
    fragment: ({ frame: { wire } }) =>
      isData(wire.opcode) && (!wire.fin || wire.opcode === Opcode.CONTINUATION),
    injected: ({ frame }) => frame.injected,
    cut: ({ frame }) => frame.messageCut || frame.wire.missing > 0,
  }),
  json: jsonKey,
  code: listKey('code', "A Close frame's code", [], (value) => {
    const wanted = codesNamed(value);
    return ({ frame: { wire } }) =>
      wire.opcode === Opcode.CLOSE &&
      wanted.includes(readClosePayload(wire.payloadPrefix(2)).code ?? Number.NaN);
  }),
  rule: choiceKey(
    'rule',
    'A rule that it breaks',
    choicesOf(
      RULE_IDS.filter((id) => ruleSetOf(id) !== 0),
      ({ frame }: FrameSubject, id) => (frame.rules & ruleSetOf(id)) !== 0,
    ),
  ),
};
