import { once } from 'node:events';
import { encodeFrame, FrameParser } from '@wstap/protocol';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  closeEventOf,
  MASK,
  openClient,
  rawPair,
  rawServer,
  roundTrip,
  wsClient,
  wsServer,
} from '../../testing/peers.ts';
import { startWstap } from '../../testing/wstap.ts';
import { FrameTracker } from '../tap/frame-tracker.ts';

const DEFLATE = { perMessageDeflate: { threshold: 0 } };

async function tapped(options = {}) {
  const server = await wsServer(undefined, options);
  const running = await startWstap({ target: server.url });
  const [client, [peer]] = await Promise.all([
    openClient(running.tapUrl, options),
    once(server.sockets, 'connection'),
  ]);
  const at = `/connections/${(await running.api.connection(({ state }) => state === 'open')).id}`;
  const call = (path, body = undefined, method = undefined) => running.api.json(at + path, { body, method });
  const held = async (count) => {
    await expect.poll(async () => (await call('/workbench')).held.length).toBe(count);
    return (await call('/workbench')).held.map(({ frame }) => frame);
  };
  return { ...running, client, peer, call, held };
}

test('the tracker finds the same boundaries as the parser, however the bytes are split', () => {
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.constantFrom(0, 5, 126, 70_000), fc.boolean())),
      fc.integer({ min: 1, max: 9000 }),
      (frames, size) => {
        const bytes = Buffer.concat(
          frames.map(([length, masked]) =>
            encodeFrame({ opcode: 2, payload: Buffer.alloc(length), mask: masked ? MASK : null }),
          ),
        );
        const [tracker, parser] = [new FrameTracker(), new FrameParser()];
        let parsed = 0;
        for (let at = 0, step = 1; at < bytes.length; at += step, step = parsed % 2 && at % 7 ? 1 : size) {
          tracker.scan(bytes.subarray(at, at + step));
          parsed += parser.push(bytes.subarray(at, at + step)).length;
          if (tracker.frames !== parsed || tracker.atBoundary === parser.midFrame)
            throw new Error(`They part at byte ${at}.`);
        }
        expect(tracker.messages).toBe(frames.length);
      },
    ),
    { seed: 8, numRuns: 30 },
  );
});

test('an injection waits for the frame in flight, and data for the whole message', async () => {
  const target = await rawServer();
  const { tapPort, api } = await startWstap({ target: target.url });
  const { client, server } = await rawPair(tapPort, target);
  const { id } = await api.connection(({ state }) => state === 'open');
  await server.write([0x01, 2, 0x61]);
  await client.read(3);
  const queued = [{ opcode: 1, text: 'X' }, { opcode: 9 }].map((frame) =>
    api.json(`/connections/${id}/frames`, { body: { to: 'client', ...frame } }),
  );
  expect(await Promise.all(queued)).toEqual([{ sent: false }, { sent: false }]);
  await server.write([0x62, 0x80, 1, 0x63, 0x81, 0]);
  expect((await client.read(11)).toString('hex')).toBe(['62', '8900', '800163', '810158', '8100'].join(''));
});

test('injects masked fragments, signs them, and leaves compression intact', async () => {
  const { client, call, api } = await tapped(DEFLATE);
  await roundTrip(client, 'again and again');
  await call('/frames', { to: 'server', opcode: 1, text: 'injected', fragmentSize: 3 });
  await expect.poll(() => client.received.at(-1)).toBe('injected');
  expect(await roundTrip(client, 'again and again')).toBe('again and again');
  client.close();
  const connection = await api.ended();
  expect((await api.frames(connection)).filter(({ injected }) => injected)).toMatchObject(
    Array(3).fill({ from: 'client', masked: true, author: 'Owner' }),
  );
  expect([connection.findings, connection.ending.causes.map(({ id }) => id)]).toEqual([
    [],
    ['normal', 'injected'],
  ]);
});

test.each([
  ['/faults', { kind: 'close', code: 1012, reason: 'deploy' }, 'tap'],
  ['/faults', { kind: 'close' }, 'tap'],
  ['/faults', { kind: 'close', to: 'server', code: 4001 }, 'tap'],
  ['/faults', { kind: 'drop' }, 'tap'],
  ['/faults', { kind: 'reset' }, 'tap'],
  ['/frames', { to: 'client', opcode: 3 }, 'client'],
])('%s %j ends it as recorded, and blames nobody', async (path, body, initiator) => {
  const { client, peer, call, api } = await tapped();
  const seen = Promise.all([client.closed, closeEventOf(peer)]);
  await call(path, body);
  const { ending, findings } = await api.ended();
  expect([ending.client.sees, ending.server.sees]).toEqual(await seen);
  expect([ending.initiator, ending.causes[0].id, findings]).toEqual([initiator, 'injected', []]);
  await expect(call('/frames', { to: 'client', opcode: 9 })).rejects.toThrow('409');
});

test('swallows Pongs, visibly, until that is turned off', async () => {
  const { client, call, api } = await tapped();
  const pongs = [];
  client.on('pong', (data) => pongs.push(String(data)));
  await call('/faults', { kind: 'swallow-pongs' });
  client.ping('lost');
  await roundTrip(client, 'after the Pong');
  const connection = await api.connection(
    ({ faults, frameCount }) => faults?.length === 1 && frameCount === 4,
  );
  expect((await api.frames(connection)).filter(({ diverted }) => diverted)).toMatchObject([
    { opcode: 10, diverted: 'withheld' },
  ]);
  await call('/faults/swallow-pongs', undefined, 'DELETE');
  client.ping('kept');
  await expect.poll(() => pongs).toEqual(['kept']);
});

test('leaves a Close unanswered', async () => {
  const { client, peer, call, api } = await tapped({ closeTimeout: 100 });
  await call('/faults', { kind: 'swallow-close' });
  client.close(1000);
  expect([(await client.closed).code, (await closeEventOf(peer)).code]).toEqual([1006, 1006]);
  expect((await api.ended()).ending).toMatchObject({
    outcome: 'unanswered',
    server: { sees: { code: 1006 } },
  });
});

test.each([{ kind: 'silence' }, { kind: 'latency', ms: 3_600_000 }])(
  '%j keeps traffic back, in order, until it is turned off',
  async (fault) => {
    const { client, call, api } = await tapped();
    await call('/faults', fault);
    for (const text of ['a', 'b']) client.send(text);
    expect((await api.connection(({ frameCount }) => frameCount === 2)).activity.server.frames).toBe(0);
    await call(`/faults/${fault.kind}`, undefined, 'DELETE');
    await expect.poll(() => client.received).toEqual(['a', 'b']);
  },
);

test('latency delays each direction', async () => {
  const { client, call, api } = await tapped();
  await call('/faults', { kind: 'latency', ms: 150 });
  await roundTrip(client, 'late');
  const [sent, echoed] = await api.frames(await api.connection(({ frameCount }) => frameCount === 2));
  expect(echoed.time - sent.time).toBeGreaterThanOrEqual(149);
});

test('a breakpoint releases, edits and drops in order, under context takeover', async () => {
  const { client, call, held, api } = await tapped(DEFLATE);
  const text = (name) =>
    `${name}: the same words, over and over, so that each message refers back to those before`;
  await roundTrip(client, text('before'));
  await call('/breakpoint', { filter: 'from:client hold' }, 'PUT');
  for (const name of ['hold 1', 'free', 'hold 2', 'hold 3']) client.send(text(name));
  client.ping();
  await once(client, 'pong');
  const [first, second, third] = await held(3);

  await call(`/held/${third}`, { action: 'release' });
  await call(`/held/${second}`, { action: 'edit', text: 'edited' });
  expect(client.received).toHaveLength(1);
  await call(`/held/${first}`, { action: 'drop' });
  await call('/breakpoint', undefined, 'DELETE');
  client.send(text('hold 1'));
  await expect
    .poll(() => client.received.slice(1))
    .toEqual([text('free'), 'edited', text('hold 3'), text('hold 1')]);

  client.close();
  const connection = await api.ended();
  const frames = await api.frames(connection);
  expect([frames[first], frames[second], frames.find(({ injected }) => injected)]).toMatchObject([
    { preview: text('hold 1'), diverted: 'held' },
    { preview: text('hold 2') },
    { preview: 'edited' },
  ]);
  expect(connection.findings).toEqual([]);
});

test('a full breakpoint slows the sender, and loses nothing', async () => {
  const { client, call, held } = await tapped();
  await call('/breakpoint', { filter: 'from:client' }, 'PUT');
  for (let count = 0; count < 40; count++) client.send(Buffer.alloc(2 ** 20, count));
  await held(4);
  expect(client.bufferedAmount).toBeGreaterThan(0);
  await call('/breakpoint', undefined, 'DELETE');
  await expect.poll(() => client.received.map((data) => data[0])).toEqual([...Array(40).keys()]);
});

test('a breakpoint tells fragmented messages, and refuses a filter that no message meets', async () => {
  const { client, call, held } = await tapped();
  await expect(call('/breakpoint', { filter: 'type:close' }, 'PUT')).rejects.toThrow('would hold none');
  await call('/breakpoint', { filter: 'is:fragment ab' }, 'PUT');
  expect(await roundTrip(client, 'ab')).toBe('ab');
  client.send('a', { fin: false });
  client.send('b');
  expect(await held(1)).toHaveLength(1);
});

test.each([
  ['from:client name:Hello', '{"type":"Hello"}'],
  ['from:client is:error', '{"type":"error","message":"no"}'],
  ['from:client is:heartbeat', '{"type":"ping"}'],
  ['type:binary,ping -is:violation', Buffer.from([1])],
  ['name:a', Buffer.from('81a474797065a161', 'hex')],
])('a breakpoint takes the filter %s', async (filter, message) => {
  const { client, call, held } = await tapped();
  await expect(call('/breakpoint', { filter: 'latency>1s' }, 'PUT')).rejects.toThrow('latency>1s would hold');
  await call('/breakpoint', { filter }, 'PUT');
  await roundTrip(client, '{"type":"other"}');
  client.send(message);
  expect(await held(1)).toEqual([2]);
});

test("a guest's breakpoint cannot probe for a secret by a message's name", async () => {
  const { client, api, invite, held } = await tapped();
  const [{ id }, guest] = [await api.connection(), await invite('editor')];
  await roundTrip(client, '{"password":"Zk81hQp0Lm55"}');
  await guest.api.json(`/connections/${id}/breakpoint`, {
    method: 'PUT',
    body: { filter: 'name:Zk81hQp0Lm55,plain' },
  });
  await roundTrip(client, '{"type":"Zk81hQp0Lm55"}');
  client.send('{"type":"plain"}');
  expect(await held(1)).toEqual([4]);
});

test('a guest cannot send the mask in place of a hidden value', async () => {
  const { api, invite } = await tapped();
  const body = { to: 'server', opcode: 1, text: '{"pin":"REDACTED"}' };
  const guest = (await invite('editor')).api;
  await expect(guest.json(`/connections/${(await api.connection()).id}/frames`, { body })).rejects.toThrow(
    'hidden from you',
  );
});

test("a guest's breakpoint cannot probe a masked key", async () => {
  const { wstap, client, api, invite } = await tapped();
  await api.json(`/sessions/${wstap.sessionId}`, { method: 'PATCH', body: { maskedKeys: ['pin'] } });
  await (await invite('editor')).api.json(`/connections/${(await api.connection()).id}/breakpoint`, {
    method: 'PUT',
    body: { filter: 'json.pin=1234' },
  });
  expect(await roundTrip(client, '{"pin":1234}')).toBe('{"pin":1234}');
});

test('a tap fault ends new connections after so many messages or seconds, or refuses them', async () => {
  const { tapUrl, api, wstap } = await startWstap({ target: (await wsServer()).url });
  const rule = (body) =>
    api.json(`/taps/${wstap.taps.list()[0].id}/rule`, { method: body ? 'PUT' : 'DELETE', body });
  await rule({ fault: { kind: 'close', code: 1013 }, afterMessages: 4 });
  const counted = await openClient(tapUrl);
  counted.on('message', () => counted.send('more')).send('first');
  expect([(await counted.closed).code, counted.received.length]).toEqual([1013, 2]);

  await rule({ fault: { kind: 'drop' }, afterSeconds: 0.1 });
  expect((await (await openClient(tapUrl)).closed).code).toBe(1006);
  await rule({ refuse: 429 });
  expect(String((await once(wsClient(`${tapUrl}/no`), 'error'))[0])).toContain('429');
  expect((await api.ended('/no')).ending).toMatchObject({
    outcome: 'rejected',
    initiator: 'tap',
    causes: [{ id: 'injected' }],
  });
  await rule(undefined);
  expect(await roundTrip(await openClient(tapUrl), 'hi')).toBe('hi');
});
