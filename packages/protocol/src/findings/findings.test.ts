import { expect, test } from 'vitest';
import { encodeClosePayload, RULE_IDS, RULES } from '../index.ts';
import { conversation, MASK } from '../testing/conversation.ts';

const server = (init, options = {}) => conversation(options).send('server', init);
const DEFLATE = { extensions: 'permessage-deflate' };

/** For each rule: a conversation that breaks it, and who is at fault. */
const BREACHES = {
  'reserved-bits': [server({ opcode: 2, rsv: 2 }), 'server'],
  'reserved-opcode': [server({ opcode: 11 }), 'server'],
  'unmasked-client-frame': [conversation().send('client', { opcode: 1, mask: null }), 'client'],
  'masked-server-frame': [server({ opcode: 1, mask: MASK }), 'server'],
  'non-minimal-length': [server({ opcode: 1, lengthForm: 16 }), 'server'],
  'length-top-bit': [conversation().bytes('server', [0x82, 127, 0x80, 0, 0, 0, 0, 0, 0, 0]), 'server'],
  'fragmented-control-frame': [server({ opcode: 10, fin: false }), 'server'],
  'control-frame-too-long': [server({ opcode: 10, payload: 'x'.repeat(126) }), 'server'],
  'unexpected-continuation': [server({ opcode: 0 }), 'server'],
  'interleaved-message': [server({ opcode: 1, fin: false }).text('server', 'x'), 'server'],
  'invalid-utf8': [
    server({ opcode: 1, fin: false, payload: Uint8Array.of(0xe2) }).send('server', {
      opcode: 0,
      payload: 'ab',
    }),
    'server',
  ],
  'invalid-close-reason': [
    server({ opcode: 8, payload: encodeClosePayload(1000, 'é').subarray(0, 3) }),
    'server',
  ],
  'one-byte-close': [server({ opcode: 8, payload: 'x' }), 'server'],
  'forbidden-close-code': [conversation().close('client', 1006), 'client'],
  'data-after-close': [conversation().close('client', 1000).text('client', 'x'), 'client'],
  'misplaced-compression-bit': [server({ opcode: 10, rsv: 4 }, DEFLATE), 'server'],
  'inflate-failed': [server({ opcode: 2, rsv: 4, payload: Uint8Array.of(0xff, 0xff) }, DEFLATE), 'server'],
  'truncated-frame': [conversation().bytes('server', [0x81, 5, 0x48]).fin('server'), 'server'],
  'repeated-close': [conversation().close('server', 1000).close('server', 1000), 'server'],
  'unanswered-ping': [conversation().ping('server').wait(2000).close('server', 1011), 'client'],
  'missing-close': [conversation().reset('client'), 'client'],
  'invalid-upgrade-request': [conversation({ request: { Connection: 'close' } }), 'client'],
  'wrong-version': [conversation({ request: { 'Sec-WebSocket-Version': '8' } }), 'client'],
  'invalid-upgrade-response': [conversation({ response: { Upgrade: null } }), 'server'],
  'wrong-accept-key': [conversation({ response: { 'Sec-WebSocket-Accept': 'x' } }), 'server'],
  'subprotocol-not-offered': [conversation({ response: { 'Sec-WebSocket-Protocol': 'chat' } }), 'server'],
  'subprotocol-not-chosen': [conversation({ request: { 'Sec-WebSocket-Protocol': 'chat' } }), 'server'],
  'extension-not-offered': [
    conversation({ response: { 'Sec-WebSocket-Extensions': 'permessage-deflate' } }),
    'server',
  ],
  'invalid-deflate-parameters': [
    conversation({ extensions: 'permessage-deflate; server_max_window_bits=7' }),
    'server',
  ],
};

test.each(RULE_IDS)('finds %s, and no other error', (rule) => {
  const [script, from] = BREACHES[rule];
  const found = script
    .finish()
    .findings.filter((finding) => finding.rule === rule || finding.severity === 'error');
  expect(found).toMatchObject([{ rule, from, severity: RULES[rule].severity, answer: RULES[rule].answer }]);
});

test.each([
  ['a Close answered with another code', conversation().close('client', 4000).close('server', 1000)],
  [
    "data that crossed the peer's Close",
    conversation().close('server', 1000).text('client', 'late').close('client', 1000),
  ],
  [
    'a character split between fragments around a Ping',
    server({ opcode: 1, fin: false, payload: Uint8Array.of(0xc3) })
      .ping('server')
      .send('server', { opcode: 0, payload: Uint8Array.of(0xa9) }),
  ],
  [
    'one Pong for the latest of two Pings',
    conversation()
      .ping('server', 'a')
      .ping('server', 'b')
      .pong('client', 'b')
      .wait(9000)
      .close('server')
      .close('client'),
  ],
  [
    'header tokens in another case',
    conversation({ request: { Upgrade: 'WebSocket', Connection: 'keep-alive, upgrade' } }),
  ],
])('allows %s', (_name, script) => {
  expect(script.finish().findings).toEqual([]);
});

test('keeps one record, with a count, of a rule broken again and again', () => {
  const script = conversation().bytes('client', Array(5000).fill([0x82, 0]).flat());
  expect(script.finish().findings).toMatchObject([{ rule: 'unmasked-client-frame', frame: 0, count: 5000 }]);
});
