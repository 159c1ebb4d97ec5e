import { describe, expect, test } from 'vitest';
import {
  APPLICATIONS,
  CloseCode,
  CODE_RANGES,
  explainCloseCode,
  LIBRARIES,
  matchesHost,
  STANDARD_CODES,
  searchCloseCodes,
} from '../index.ts';

const codesFor = (query, options = {}) => searchCloseCodes(query, options).map(({ code }) => code);

describe('the data', () => {
  test('has every IANA code, fully explained', () => {
    const codes = Object.keys(STANDARD_CODES).map(Number);
    expect(codes).toEqual([...Array.from({ length: 16 }, (_, at) => 1000 + at), 3000, 3003, 3008]);
    for (const code of Object.values(CloseCode)) expect(codes).toContain(code);
    for (const entry of codes.map((code) => explainCloseCode(code))) {
      expect(entry.sentBy === 'nobody').toBe(!entry.sendable);
      expect(
        Math.min(entry.causes.length, entry.checks.length, entry.reconnect.advice.length),
      ).toBeGreaterThan(0);
      expect(entry.reference.url).toMatch(/^https:/);
    }
  });

  test('has ranges that leave no hole and agree with what may be sent', () => {
    for (const [at, { from }] of CODE_RANGES.slice(1).entries()) expect(from).toBe(CODE_RANGES[at].to + 1);
    for (const code of [-4, 0, 999, 1016, 2999, 3001, 3999, 4000, 4999, 5000, 65535]) {
      const entry = explainCloseCode(code);
      expect([entry.registered, entry.sentBy === 'nobody']).toEqual([false, !entry.sendable]);
    }
  });

  test('has no table twice, and a source for each', () => {
    const tables = [...LIBRARIES, ...APPLICATIONS];
    expect(new Set(tables.map(({ id }) => id)).size).toBe(31 + 23);
    for (const { source } of tables) expect(source).toMatch(/^https:/);
    for (const { codes } of APPLICATIONS)
      expect(new Set(codes.map(({ code, name }) => `${code} ${name}`)).size).toBe(codes.length);
  });

  test("finds every library's every constant, bare and qualified", () => {
    for (const { names, type } of LIBRARIES) {
      for (const [name, code] of Object.entries(names)) {
        expect(codesFor(name), name).toContain(code);
        expect(codesFor(`${type}.${name}`)[0], `${type}.${name}`).toBe(code);
      }
    }
  });
});

describe('search', () => {
  test.each([
    [' 10 06 ', 1006],
    ['１００６', 1006],
    ['0x03E8', 1000],
    ['03 e9', 1001],
    ['0fa4', 4004],
    ['-1', -1],
    ['close 4004', 4004],
    ['TOOBIG', 1009],
    ['message_too_big', 1009],
    ['websocket.CloseGoingAway', 1001],
    ['CloseCode::Away', 1001],
    ['SERVER_ERROR', 1011],
    ['org.eclipse.jetty.websocket.api.StatusCode.BAD_DATA', 1003],
    ['abnromal closure', 1006],
    ['polcy violaton', 1008],
    ['mesage to big', 1009],
    ['try again', 1013],
    ['TOBIG', 1009],
    ['restart', 1012],
    ['2026-12-18T10:06:01.1001Z [4002] ws 10.0.0.7:4000 closed code=1011 reason="x"', 1011],
    ['Dec 18 10:11:12 host app[1006]: websocket: close 1001 (going away)', 1001],
    ['(node:4004) pid=1002 port 3000 WebSocket closed with 4401 after 1000 ms', 4401],
    [
      'ConnectionClosedError: sent 1011 (unexpected error) keepalive ping timeout; no close frame received',
      1011,
    ],
    ['{"level":30,"pid":4001,"userId":1003,"closeCode":1009,"port":3000}', 1009],
    ['2026/12/18 10:00:00 [error] 1009#1009: *4002 upstream gave 1006', 1006],
    ['\u001b[31mCloseEvent {code: 1006, wasClean: false}\u001b[0m', 1006],
    ['CloseStatus[code=1009, reason=The decoded text message was too big]', 1009],
    ['closed with 4004, then Unexpected server response: 401', 4004],
    ['onClose code:-1 reason:refused', -1],
    ['RangeError: Max payload size exceeded at Receiver.haveLength (/app/receiver.js:1006:28)', 1009],
    ['closing session with WebSocketCloseStatus.PolicyViolation on worker 1002', 1008],
  ])('reads %j as %i', (query, code) => {
    expect(codesFor(query)[0]).toBe(code);
  });

  test.each([
    'qwxzvk',
    '2026-12-18 10:06:00 listening on port 4000, pid 1006',
    'GET http://localhost:3000/ took 1001 ms',
    'Received 1009 bytes',
    '123456',
  ])('finds no code in %j', (query) => expect(codesFor(query)).toEqual([]));

  test('shows every code that a name means', () => {
    expect(codesFor('BAD_DATA').sort()).toEqual([1003, 1007]);
  });

  test.each([
    ['Error during WebSocket handshake: Unexpected response code: 426', /HTTP 426.*proxy_set_header Upgrade/],
    ['closed with 1006 after Error: Unexpected server response: 502', /HTTP 502.*gateway/],
    ['InvalidStatus: server rejected WebSocket connection: HTTP 401', /HTTP 401.*credentials/],
    [
      '*7 upstream timed out (110: Connection timed out) while proxying upgraded connection',
      /proxy_read_timeout/,
    ],
  ])('says what lies behind the 1006 of %j', (query, hint) => {
    expect(searchCloseCodes(query)).toMatchObject([{ code: 1006, hint: expect.stringMatching(hint) }]);
  });

  test('puts first the candidate whose words are quoted, without taking it for certain', () => {
    const [{ identified, candidates }] = searchCloseCodes('closed 4004 Application is over connection quota');
    expect([identified, candidates[0].application]).toEqual([null, 'pusher']);
  });

  test('takes the application from the words around the code', () => {
    expect(searchCloseCodes('discord closed with 4004')[0]).toMatchObject({ name: 'Authentication failed' });
    expect(searchCloseCodes('4004')[0].identified).toBeNull();
  });
});

describe('meanings', () => {
  const teamCodes = [
    { code: 4004, name: 'ANYWHERE' },
    { code: 4004, name: 'ROOM_GONE', host: '*.example.com' },
  ];

  test.each([
    [{ url: 'wss://gateway.discord.gg/?v=10' }, 'Authentication failed'],
    [{ subprotocol: 'graphql-transport-ws' }, 'BadResponse'],
    [{ url: 'wss://Chat.Example.com:8443/' }, 'ROOM_GONE'],
    [{ url: 'wss://gateway.discord.gg.evil.test/' }, 'ANYWHERE'],
  ])('in %j, 4004 is %s', (context, name) => {
    expect(explainCloseCode(4004, { ...context, teamCodes }).identified.name).toBe(name);
  });

  test('fall back to a range, and use the reason to choose between two names', () => {
    expect(explainCloseCode(4150, { url: 'wss://ws-eu.pusher.com/app/k' }).identified).toMatchObject({
      fromRange: true,
      reconnect: true,
    });
    expect(
      explainCloseCode(1011, { url: 'wss://api.deepgram.com/', reason: 'NET-0001' }).identified.name,
    ).toBe('NET-0001');
  });

  test('match host patterns, with a port if they have one', () => {
    expect([
      matchesHost('a*a', 'a'),
      matchesHost('*.x.*.com', 'a.x.b.com'),
      matchesHost('h:81', 'h', 80),
      matchesHost('h:80', 'h', 80),
    ]).toEqual([false, true, false, true]);
  });
});
