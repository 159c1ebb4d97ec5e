import { once } from 'node:events';
import { createServer } from 'node:http';
import { openClient, serve } from '@wstap/proxy/testing/peers';
import { startWstap } from '@wstap/proxy/testing/wstap';
import { Server } from 'socket.io';
import { io } from 'socket.io-client';
import { expect, onTestFinished, test } from 'vitest';

const next = (emitter, event) => new Promise((resolve) => emitter.once(event, resolve));

function connect(url, options = {}) {
  const client = io(url.replace('ws', 'http'), { forceNew: true, reconnection: false, ...options });
  onTestFinished(() => void client.close());
  return client;
}

/** Records a client that asks for one sum over the WebSocket, and leaves. */
async function recordSum(namespace, transports) {
  const http = createServer().listen(0, '127.0.0.1');
  await once(http, 'listening');
  const server = new Server(http);
  onTestFinished(() => server.close());
  const asked = [];
  const room = server.of(namespace).on('connection', (socket) => {
    socket.emit('welcome', socket.id.length);
    socket.on('add', (a, b, answer) => {
      asked.push([a, b]);
      answer(a + b);
    });
  });
  const { api, tapUrl } = await startWstap({ target: `ws://127.0.0.1:${http.address().port}` });
  const client = connect(new URL(namespace, tapUrl).href, { transports });
  await next(client, 'welcome');
  await expect.poll(() => client.io.engine.transport.name).toBe('websocket');
  await client.emitWithAck('add', 1, 2);
  client.close();
  const original = await api.ended();
  const replay = (as) => api.json('/replays', { body: { connectionId: original.id, as } });
  const outcome = () => expect.poll(async () => (await api.json('/workbench')).replays.at(-1));
  return { original, room, asked, replay, outcome };
}

const SAME = { state: 'done', failure: null, difference: null };
const BY_POLLING = ['polling', 'websocket'];

test.each([
  ['/', BY_POLLING],
  ['/chat', BY_POLLING],
  ['/', ['websocket']],
])('Socket.IO in %s over %j replays to a real server and to real clients', async (namespace, transports) => {
  const { original, asked, replay, outcome } = await recordSum(namespace, transports);
  expect(original.url.includes('sid=')).toBe(transports === BY_POLLING);
  await replay('client');
  await outcome().toMatchObject(SAME);
  expect(asked).toEqual([
    [1, 2],
    [1, 2],
  ]);

  for (const own of [BY_POLLING, ['websocket']]) {
    const client = connect(new URL(namespace, (await replay('server')).url).href, { transports: own });
    expect(await client.emitWithAck('add', 1, 2)).toBe(3);
    client.close();
    await outcome().toMatchObject(SAME);
  }
});

test('a server that wants the auth which went by polling is reported as refusing', async () => {
  const { room, replay, outcome } = await recordSum('/', BY_POLLING);
  room.use((_socket, proceed) => proceed(new Error('sign in first')));
  await replay('client');
  await outcome().toMatchObject({
    state: 'done',
    failure: expect.stringMatching(/sign in first.*by polling/),
  });
});

test('Engine.IO 3 replays to a real server, and to a client that begins by polling', async () => {
  const http = createServer();
  const server = new Server(http, { allowEIO3: true });
  server.of('/chat').on('connection', (socket) => socket.on('add', (a, b, answer) => answer(a + b)));
  onTestFinished(() => server.close());
  const { api, tapUrl } = await startWstap({ target: `ws://127.0.0.1:${await serve(http)}` });

  /** What socket.io-client 2 sends. */
  async function askByPolling(origin) {
    const poll = `${origin.replace('ws', 'http')}/socket.io/?EIO=3&transport=polling`;
    const [, sid] = /^\d+:0\{.*"sid":"(.+?)"/.exec(await (await fetch(poll)).text());
    await fetch(`${poll}&sid=${sid}`, { method: 'POST', body: '8:40/chat,' });
    const socket = await openClient(`${origin}/socket.io/?EIO=3&transport=websocket&sid=${sid}`);
    for (const [sent, awaited] of [
      ['2probe', '3probe'],
      ['5', '40/chat'],
      ['42/chat,0["add",1,2]', '43/chat,0[3]'],
    ]) {
      socket.send(sent);
      await expect.poll(() => socket.received.join()).toContain(awaited);
    }
    socket.close();
  }
  await askByPolling(tapUrl);
  const { id } = await api.ended();
  const replay = (as) => api.json('/replays', { body: { connectionId: id, as } });
  const outcome = () => expect.poll(async () => (await api.json('/workbench')).replays.at(-1));
  await replay('client');
  await outcome().toMatchObject(SAME);
  await askByPolling(new URL((await replay('server')).url).origin);
  await outcome().toMatchObject(SAME);
});
