import { decodeFrames, decodeUtf8, encodeClosePayload, encodeFrame } from '@wstap/protocol';
import { conversation, MASK } from '@wstap/protocol/testing';
import { expect, test } from 'vitest';
import { connectionFilter, FRAME_KEYS, frameFilter, suggest } from '../index.ts';

const FRAMES = [
  { opcode: 1, mask: MASK, payload: '{"op":"join","user":{"id":9007199254740993,"tags":["a b"]}}' },
  { opcode: 1, payload: '42["Café",{"n":5}]' },
  { opcode: 9 },
  { opcode: 2, payload: 'x'.repeat(1025) },
  { opcode: 8, rsv: 2, payload: encodeClosePayload(1013) },
].map((init) => decodeFrames(encodeFrame(init))[0]);

function matching(filter) {
  const matches = frameFilter(filter);
  return FRAMES.flatMap((frame, at) =>
    matches({ frame, text: () => decodeUtf8(frame.wire.payload), isHeartbeat: () => at === 2 }) ? [at] : [],
  );
}

test.each([
  ['', [0, 1, 2, 3, 4]],
  ['CAFÉ', [1]],
  ['"a b" join', [0]],
  ['"op":"join"', [0]],
  ['/x{1000}/', [3]],
  ['/JOIN/i', [0]],
  ['/JOIN/', []],
  ['from:client', [0]],
  ['type:ping,close', [2, 4]],
  ['size>1k', [3]],
  ['size:0', [2]],
  ['is:violation', [4]],
  ['-is:heartbeat -type:text', [3, 4]],
  ['json.user.id=9007199254740993', [0]],
  ['json.user.id=9007199254740992', []],
  ['json.user.tags="a b"', [0]],
  ['json[1].n>4', [1]],
  ['json.op=*', [0]],
  ['code:TRY_AGAIN_LATER', [4]],
  ['ws://x', []],
])('the frame filter %j gives %j', (filter, indexes) => {
  expect(matching(filter)).toEqual(indexes);
});

test.each([
  ['code:1006', false],
  ['code:TRY_AGAIN_LATER', true],
  ['code:1000,1013', true],
  ['outcome:clean cause:overload', true],
  ['url:CHAT -is:open', true],
  ['lifetime>=1.5s silence<2s', true],
  ['path:/cha', false],
  ['host:app.test initiator:server', true],
])('the connection filter %j gives %j', (filter, matches) => {
  expect(
    connectionFilter(filter).test(
      conversation().wait(1500).close('server', 1013).close('client', 1013).finish(),
    ),
  ).toBe(matches);
});

test.each([
  ['hi frm:client', 'no key "frm"', 3],
  ['from:me', 'takes client, server', 0],
  ['a size>big', 'like 1k', 2],
  ['a "b', 'never closed', 2],
  ['/(a/', 'not valid', 0],
  ['/(?=a)/', 'Look-around', 0],
  ['type:', 'needs a value', 0],
  ['constructor:x', 'no key', 0],
  ['json.op!=tick', 'put - before it', 0],
  ['type:ping OR type:pong', 'use a comma', 10],
])('explains the mistake in %j', (filter, message, start) => {
  expect(() => frameFilter(filter)).toThrow(
    expect.objectContaining({ message: expect.stringContaining(message), start }),
  );
});

test('a pattern that makes backtracking engines hang simply fails to match', () => {
  expect(matching('/(x+x+)+y/')).toEqual([]);
});

test('suggests keys, and then their values', () => {
  expect(suggest('hi -fr', FRAME_KEYS)).toMatchObject([{ filter: 'hi -from:' }]);
  expect(suggest('type:text,p', FRAME_KEYS).map(({ word }) => word)).toEqual([
    'type:text,ping',
    'type:text,pong',
  ]);
});
