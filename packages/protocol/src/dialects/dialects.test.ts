import { describe, expect, test } from 'vitest';
import { heartbeatRecogniser, Opcode } from '../index.ts';
import { conversation } from '../testing/conversation.ts';

const JWT = 'eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxIn0.c2ln';
const SIO = 'ws://a/socket.io/?EIO=4&transport=websocket';
const SOCKJS = 'ws://a/ws/123/abcdefgh/websocket';
const OPEN = '0{"sid":"x","pingInterval":300,"pingTimeout":200}';
const HUB = '{"protocol":"json","version":1}\x1e';

const ascii = (text) => [...Buffer.from(text)];
const string = (text) => [0, text.length, ...ascii(text)];
const packet = (header, ...body) => Uint8Array.of(header, body.length, ...body);
const connect = ({ level = 4, id = 'sensor', keepAlive = 10 } = {}) =>
  packet(
    0x10,
    ...string(level === 3 ? 'MQIsdp' : 'MQTT'),
    level,
    2,
    0,
    keepAlive,
    ...(level === 5 ? [3, 0x21, 0, 9] : []),
    ...string(id),
  );

const client = (payload) => ['client', payload];
const server = (payload) => ['server', payload];

/** `via` is a URL or a subprotocol. */
function analyse(via, ...messages) {
  const subprotocol = { 'Sec-WebSocket-Protocol': via || null };
  const script = conversation(
    via.includes('/') ? { url: via } : { request: subprotocol, response: subprotocol },
  );
  for (const [from, payload] of messages) {
    if (payload instanceof Uint8Array) script.send(from, { opcode: Opcode.BINARY, payload });
    else script.text(from, typeof payload === 'string' ? payload : JSON.stringify(payload));
  }
  return script.finish();
}
const said = (...args) => analyse(...args).conversation;

describe('remarks', () => {
  test.each([
    ['socket.io refusal policy: invalid token', SIO, server('44/admin,{"message":"invalid token"}')],
    ['socket.io refusal policy: Not allowed', SIO.replace('4', '3'), server('44"Not allowed"')],
    ['socket.io goodbye policy: ', SIO, server('41')],
    ['socket.io goodbye policy: spam', SIO, server('42["kicked",{"reason":"spam"}]'), server('41')],
    ['socket.io refusal policy: no', SIO, server('44{"message":"no"}'), server('1')],
    ['socket.io goodbye normal: ', '', server(OPEN), client('41')],
    ['engine.io goodbye -: ', 'ws://a/engine.io/?EIO=4', server('1')],
    ['sockjs goodbye -: Session over', SOCKJS, server('o'), server('c[3000,"Session over"]')],
    [
      'stomp refusal -: a:b: why',
      SOCKJS,
      server(`a${JSON.stringify(['ERROR\nmessage:a\\cb\n\nwhy\0'])}`),
      server('c[1002,""]'),
    ],
    ['stomp goodbye normal: ', 'v12.stomp', client('SEND\n\nx\0\nDISCONNECT\r\nreceipt:1\r\n\r\n\0')],
    [
      'graphql-transport-ws error -: Bad field',
      'graphql-transport-ws',
      server({ type: 'error', payload: [{ message: 'Bad field' }] }),
    ],
    [
      'graphql-ws refusal policy: Denied (401)',
      'graphql-ws',
      server({ type: 'connection_error', payload: { errors: [{ message: 'Denied', errorCode: 401 }] } }),
    ],
    ['graphql-ws goodbye normal: ', 'graphql-ws', client({ type: 'connection_terminate' })],
    [
      'mqtt refusal policy: bad user name or password',
      'mqtt',
      ...[0x20, 2, 0, 4].map((byte) => server(Uint8Array.of(byte))),
    ],
    ['mqtt refusal policy: not authorized', '', client(connect({ level: 3 })), server(packet(0x20, 0, 5))],
    [
      'mqtt refusal replaced: session taken over: by b',
      'mqtt',
      server(
        Uint8Array.of(...packet(0x30, ...string('t'), 0), ...packet(0xe0, 0x8e, 7, 0x1f, ...string('by b'))),
      ),
    ],
    ['mqtt refusal lifetime-limit: maximum connect time', 'mqtt', server(packet(0xe0, 0xa0))],
    [
      'mqtt error -: not authorized',
      'mqtt',
      client(connect({ level: 5 })),
      server(packet(0x90, 0, 1, 0, 0x87)),
    ],
    ['mqtt goodbye normal: ', 'mqtt', client(packet(0xe0))],
    ['signalr refusal policy: No such protocol', '', client(HUB), server('{"error":"No such protocol"}\x1e')],
    ['signalr refusal -: Boom', '', client(HUB), server('{}\x1e{"type":7,"error":"Boom"}\x1e')],
    [
      'signalr refusal -: Boom',
      '',
      client(HUB),
      server(Uint8Array.of(...ascii('{}\x1e'), 8, 0x93, 7, 0xa4, ...ascii('Boom'), 0xc2)),
    ],
    [
      'phoenix error -: unauthorized',
      '',
      client(['1', '1', 'room', 'phx_join', {}]),
      server(['1', '1', 'room', 'phx_reply', { status: 'error', response: { reason: 'unauthorized' } }]),
    ],
    [
      'phoenix error -: the channel crashed',
      'ws://a/socket/websocket?vsn=1.0.0',
      server({ topic: 'room', event: 'phx_error', payload: {} }),
    ],
    [
      'action-cable goodbye restart: server_restart',
      'actioncable-v1-json',
      server({ type: 'disconnect', reason: 'server_restart', reconnect: true }),
    ],
    [
      'json-rpc error -: No method (-32601)',
      '',
      server([{ jsonrpc: '2.0', id: 1, error: { code: -32601, message: 'No method' } }]),
    ],
    [
      'wamp goodbye restart: wamp.close.system_shutdown',
      'wamp.2.json',
      server([6, {}, 'wamp.close.system_shutdown']),
      client([6, {}, 'wamp.close.goodbye_and_out']),
    ],
    [
      'wamp refusal policy: wamp.error.no_such_realm',
      'wamp.2.msgpack',
      server(Uint8Array.of(0x93, 3, 0x80, 0xb8, ...ascii('wamp.error.no_such_realm'))),
    ],
    [
      'discord refusal policy: invalid session',
      '',
      server({ op: 10, d: { heartbeat_interval: 500 } }),
      server({ op: 9, d: false }),
    ],
    ['json goodbye -: token expired', '', server({ error: 'token expired' }), server({ type: 'disconnect' })],
  ])('%s', (expected, via, ...messages) => {
    const { dialect, remarks } = said(via, ...messages);
    const [{ kind, cause = '-', words }, ...others] = Object.values(remarks).filter(Boolean);
    expect(`${dialect.id} ${kind} ${cause}: ${words}`).toBe(expected);
    expect(others).toEqual([]);
  });

  test.each([
    [{ error: 'slow down' }, 'error: slow down'],
    [{ error: 'quota', message: 'Used up' }, 'error: quota: Used up'],
    [{ error: { message: 'No', code: 7 } }, 'error: No (7)'],
    [{ type: 'error', data: { reason: 'No' } }, 'error: No'],
    [{ event: 'pusher:error', data: '{"message":"Over quota"}' }, 'error: Over quota'],
    [{ status: 'error', msg: 'No' }, 'error: No'],
    [{ success: false, message: 'No' }, 'error: No'],
    [{ ok: false }, 'error: '],
    [[{ T: 'error', msg: 'connection limit exceeded' }], 'error: connection limit exceeded'],
    [{ event: 'kicked', reason: 'spam' }, 'refusal: spam'],
    [{ type: 'sessionExpired' }, 'refusal: session expired'],
    [{ type: 'reconnect', reason: 'deploy' }, 'goodbye: deploy'],
    ['ERROR: bad input', 'error: ERROR: bad input'],
    ['Unauthorized', 'error: Unauthorized'],
    [{ error: `bad ${JWT} or sk_live_4eC39HqLyjWDarjtT1zdp7dc` }, 'error: bad … or …'],
    [
      { error: 'NullPointerException ERR_HTTP2_STREAM_CLOSED' },
      'error: NullPointerException ERR_HTTP2_STREAM_CLOSED',
    ],
    [{ error: 'word '.repeat(100) }, `error: ${'word '.repeat(40)}…`],
  ])('finds %j', (message, expected) => {
    const { kind, words } = said('', server(message)).remarks.server;
    expect(`${kind}: ${words}`).toBe(expected);
  });

  test.each([
    ...[null, false, 0, '', [], {}, { code: 0, message: 'ok' }].map((error) => [{ id: 1, error }]),
    [{ type: 'chat', text: 'error: I was kicked, goodbye' }],
    [{ type: 'user_disconnected' }],
    [{ event: 'order.expired' }],
    ['there is an error in your essay'],
    ['bye'],
  ])('finds nothing in %j', (message) => {
    expect(said('', server(message)).remarks.server).toBeNull();
  });
});

describe('timers', () => {
  test.each([
    [SIO, [server(OPEN)], 'server opening 45000 usual, server ping 200, client heartbeat 500'],
    [SIO, [server(OPEN), client('40'), server('40')], 'server ping 200, client heartbeat 500'],
    [SIO.replace('4', '3'), [server(OPEN)], 'server silence 500, client ping 200'],
    [
      `${SIO}&sid=x`,
      [client('2probe'), client('5')],
      'server ping 20000 usual, client heartbeat 45000 usual',
    ],
    ['graphql-transport-ws', [], 'server opening 3000 usual'],
    ['graphql-transport-ws', [client({ type: 'connection_init' })], 'client opening 10000 usual'],
    [
      'graphql-ws',
      [server({ type: 'connection_ack', payload: { connectionTimeoutMs: 300_000 } }), server({ type: 'ka' })],
      'client heartbeat 300000',
    ],
    ['mqtt', [client(connect())], 'client opening 30000 usual, server silence 15000, client ping 5000-10000'],
    ['mqtt', [client(connect({ keepAlive: 0 })), server(packet(0x20, 0, 0))], ''],
    [
      'mqtt',
      [client(connect({ level: 5 })), server(packet(0x20, 0, 0, 5, 0x24, 1, 0x13, 0, 2))],
      'server silence 3000, client ping 1000-2000',
    ],
    [
      'v12.stomp',
      [client('CONNECT\nheart-beat:100,0\n\n\0'), server('CONNECTED\nheart-beat:50,200\n\n\0')],
      'server silence 200-800',
    ],
    ['', [client(HUB), server('{}\x1e')], 'server silence 30000 usual, client silence 30000 usual'],
    ['actioncable-v1-json', [], 'client silence 6000-18000 usual'],
    ['', [server({ type: 'welcome' })], ''],
    ['', [server({ type: 'hello', heartbeat_interval: 500 })], 'server heartbeat 500-1000, client ping 500'],
  ])('of %s, case %#', (via, messages, expected) => {
    const timers = said(via, ...messages).timers.map(
      ({ keeper, since, ms, latestMs, frame }) =>
        `${keeper} ${since} ${ms}${latestMs ? `-${latestMs}` : ''}${frame === undefined ? ' usual' : ''}`,
    );
    expect(timers.join(', ')).toBe(expected);
  });
});

test("Socket.IO's packets read the same through its MessagePack parser", () => {
  const refusal = Uint8Array.from('\x83\xa4type\x04\xa4data\x81\xa7message\xa6denied\xa3nsp\xa1/', (char) =>
    char.charCodeAt(0),
  );
  expect(said(SIO, server(refusal)).remarks.server).toMatchObject({ kind: 'refusal', words: 'denied' });
});

describe('identity', () => {
  test.each([
    ['mqtt', (id) => connect({ level: 5, id })],
    [SIO, (token) => `40${JSON.stringify({ token })}`],
    [
      'graphql-transport-ws',
      (token) => ({ type: 'connection_init', payload: { headers: { Authorization: `Bearer ${token}` } } }),
    ],
    ['v12.stomp', (login) => `CONNECT\naccept-version:1.2\nlogin:${login}\n\n\0`],
    ['wamp.2.json', (authid) => [1, 'realm', { roles: {}, authid }]],
    ['', (user, ts) => ({ type: 'login', id: ts, user, ts, version: 2 })],
  ])('tells clients apart in %s, and keeps no secret', (via, signIn) => {
    const [first, again, other, nobody] = ['alice', 'alice', 'bob', ''].map((who, at) =>
      said(via, client(signIn(who, at))),
    );
    expect(first.identity).toMatchObject({ digest: again.identity.digest, exclusive: via === 'mqtt' });
    expect(other.identity.digest).not.toBe(first.identity.digest);
    expect(nobody.identity).toBeUndefined();
    const { who, ...rest } = first;
    const isToken = via === SIO || via.startsWith('graphql');
    expect(who).toBe(isToken ? undefined : 'alice');
    expect(JSON.stringify(rest)).not.toContain('alice');
  });
});

describe('heartbeats', () => {
  test("SignalR's binary Ping is one", () => {
    expect(heartbeatRecogniser('')('\x02\x91\x06')).toMatchObject({ protocol: 'SignalR', role: 'beat' });
  });

  test('one that needs its URL also counts once the messages have shown its dialect', () => {
    expect(analyse('', server('2')).heartbeats.server).toEqual([]);
    expect(analyse('', server(OPEN), server('2'), client('3')).heartbeats.server).toMatchObject([
      { protocol: 'Engine.IO', answered: 1 },
    ]);
  });
});
