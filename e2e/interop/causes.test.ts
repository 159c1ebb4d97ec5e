import { once } from 'node:events';
import { createServer } from 'node:http';
import { selfSigned } from '@wstap/proxy/testing/certificates';
import { closedPort, openClient, roundTrip, serve, wsClient, wsServer } from '@wstap/proxy/testing/peers';
import { startWstap } from '@wstap/proxy/testing/wstap';
import { Server as SocketIo } from 'socket.io';
import { io } from 'socket.io-client';
import { expect, onTestFinished, test } from 'vitest';
import { FORWARD_UPGRADE, startNginx, startPythonServer } from './support/programs.ts';

const idsOf = ({ ending }) => ending.causes.map(({ id }) => id);

/** Taps the target, lets `act` talk through the tap, and returns the connection once it has ended. */
async function ending(target, act = (url) => wsClient(url)) {
  const { tapUrl, api } = await startWstap({ target });
  await act(tapUrl);
  return api.ended();
}

async function socketIoServer(options = {}) {
  const http = createServer();
  const server = new SocketIo(http, options);
  server.on('connection', (socket) => socket.on('echo', (value, ack) => ack(value)));
  onTestFinished(() => void server.engine.close());
  return `ws://127.0.0.1:${await serve(http)}`;
}

test("nginx's idle timeout, at a value of its own", async () => {
  const nginx = await startNginx((await wsServer()).port, `${FORWARD_UPGRADE} proxy_read_timeout 2s;`);
  const connection = await ending(nginx.url, async (url) => roundTrip(await openClient(url), 'hi'));
  expect(connection.ending.causes[0]).toMatchObject({
    id: 'idle-timeout',
    advice: expect.stringContaining('proxy_read_timeout'),
  });
});

test.each([
  ['beyond the tap', async (server) => ending((await startNginx(server.port, '')).url)],
  [
    'before the tap',
    async (server) =>
      ending(server.url, async (url) => wsClient((await startNginx(new URL(url).port, '')).url)),
  ],
])('nginx that does not forward Upgrade, %s', async (_where, run) => {
  const server = await startPythonServer();
  expect(idsOf(await run({ ...server, port: new URL(server.url).port })).slice(0, 2)).toContain(
    'upgrade-not-forwarded',
  );
});

test.each([
  ['message-too-big', { max_size: 1000 }, {}, 'x'.repeat(5000)],
  [
    'heartbeat-timeout',
    { ping_interval: 0.2, ping_timeout: 0.3, close_timeout: 0.3 },
    { autoPong: false },
    'hi',
  ],
  ['server-error', {}, {}, 'raise'],
])('Python websockets: %s', async (cause, options, clientOptions, message) => {
  const server = await startPythonServer(options);
  expect(
    idsOf(await ending(server.url, async (url) => (await openClient(url, clientOptions)).send(message)))[0],
  ).toBe(cause);
});

test('a server killed in mid-conversation', async () => {
  const server = await startPythonServer();
  const connection = await ending(server.url, async (url) => {
    const client = await openClient(url);
    await roundTrip(client, 'hi');
    client.on('message', () => client.send('more')).send('more');
    server.child.kill('SIGKILL');
  });
  expect(idsOf(connection)[0]).toBe('abrupt-exit');
});

test('a graceful restart', async () => {
  const server = await startPythonServer();
  const { tapUrl, api } = await startWstap({ target: server.url });
  for (let count = 0; count < 3; count++) await roundTrip(await openClient(tapUrl), 'hi');
  server.child.kill('SIGTERM');
  await expect
    .poll(async () => (await api.connections()).map(({ ending }) => ending?.causes[0].id))
    .toEqual(Array(3).fill('restart'));
});

test('ws over maxPayload', async () => {
  const server = await wsServer(undefined, { maxPayload: 70_000 });
  const connection = await ending(server.url, async (url) =>
    (await openClient(url)).send(Buffer.alloc(300_000)),
  );
  expect(connection.ending.causes[0]).toMatchObject({
    id: 'message-too-big',
    advice: expect.stringContaining('300,000'),
  });
});

test('a Socket.IO heartbeat timeout', async () => {
  const target = await socketIoServer({ pingInterval: 200, pingTimeout: 300 });
  const connection = await ending(target, async (url) =>
    (await openClient(`${url}/socket.io/?EIO=4&transport=websocket`)).send('40'),
  );
  expect(connection.ending.causes[0]).toMatchObject({
    id: 'heartbeat-timeout',
    advice: expect.stringContaining('pingTimeout'),
  });
});

test.each([
  ['unreachable', async () => `ws://127.0.0.1:${await closedPort()}`],
  ['tls-failure', async () => (await wsServer(undefined, { tls: await selfSigned() })).url],
  ['upgrade-refused', async () => (await wsServer(undefined, { verifyClient: () => false })).url],
])('a connection that never opens: %s', async (cause, target) => {
  expect(idsOf(await ending(await target()))).toEqual([cause]);
});

test('healthy conversations get no finding and no alarming cause', async () => {
  const python = await startPythonServer({ ping_interval: 0.1 });
  const nginx = await startNginx(new URL(python.url).port);
  const plain = await ending(nginx.url, async (url) => {
    const client = await openClient(url);
    await roundTrip(client, 'é'.repeat(50_000));
    await once(client, 'ping');
    client.close(1000);
  });
  const socketIo = await ending(await socketIoServer({ pingInterval: 100 }), async (url) => {
    const socket = io(url, { transports: ['websocket'] });
    await socket.emitWithAck('echo', 1);
    await new Promise((resolve) => socket.io.once('ping', resolve));
    socket.close();
  });
  for (const connection of [plain, socketIo])
    expect([connection.findings, idsOf(connection)]).toEqual([[], ['normal']]);
});
