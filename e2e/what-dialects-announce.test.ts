import { createServer } from 'node:http';
import { openClient, roundTrip, serve, wsServer } from '@wstap/proxy/testing/peers';
import { startWstap } from '@wstap/proxy/testing/wstap';
import { Server } from 'socket.io';
import { io } from 'socket.io-client';
import { expect, onTestFinished, test } from 'vitest';

const next = (emitter, event) => new Promise((resolve) => emitter.once(event, resolve));

async function tapped(options = {}) {
  const http = createServer();
  const server = new Server(http, options);
  const running = await startWstap({ target: `ws://127.0.0.1:${await serve(http)}` });
  function connect(namespace, auth = {}) {
    const client = io(running.tapUrl + namespace, {
      transports: ['websocket'],
      forceNew: true,
      reconnection: false,
      auth,
    });
    onTestFinished(() => void client.close());
    return client;
  }
  return { ...running, server, connect };
}

test('connections at one path are told apart by name and namespace, and never by a credential', async () => {
  const { server, connect, api, invite } = await tapped();
  server.of('/chat');
  await next(connect('/chat', { token: 'opensesame', username: 'ann' }), 'connect');
  await next(connect('/', { token: 'opensesame' }), 'connect');
  await api.connection(({ conversation, frameCount }) => frameCount === 3 && !conversation.who);
  for (const reader of [api, (await invite('viewer')).api]) {
    const named = (await reader.connections()).map(({ conversation: { who, where } }) => [who, where]);
    expect(named).toEqual([
      [undefined, undefined],
      ['ann', '/chat'],
    ]);
  }
});

test('a refused sign-in leads with the refusal, though the client closes', async () => {
  const { server, connect, api } = await tapped();
  server.use((_socket, proceed) => proceed(new Error('wrong password')));
  connect('/');
  expect((await api.ended()).ending).toMatchObject({
    initiator: 'client',
    health: 'fault',
    summary: expect.stringMatching(
      /^Refused by the server with CONNECT_ERROR "wrong password", and then closed by the client/,
    ),
  });
});

test("a message over the announced maxPayload is told that limit, and not a library's default", async () => {
  const { connect, api } = await tapped({ maxHttpBufferSize: 1500 });
  connect('/').emit('upload', 'x'.repeat(2000));
  const [{ id, advice, evidence }] = (await api.ended()).ending.causes;
  expect(id).toBe('message-too-big');
  expect(advice).toMatch(/which is 1,500 bytes.*`maxPayload`.*`maxHttpBufferSize`/);
  expect(evidence).toContainEqual({ text: expect.stringContaining('announced'), frame: 0 });
});

test("so is a packet over an MQTT broker's Maximum Packet Size, after which it only hangs up", async () => {
  const CONNACK_WITH_LIMIT_OF_256 = Buffer.from([0x20, 8, 0, 0, 5, 0x27, 0, 0, 1, 0]);
  const broker = await wsServer((socket) =>
    socket.on('message', (data) => {
      if (String(data).includes('sensor-7')) socket.send(CONNACK_WITH_LIMIT_OF_256);
      if (data.length > 256) socket.terminate();
    }),
  );
  const { api, tapUrl } = await startWstap({ target: broker.url });
  // MQTT.js would refuse to send it.
  const client = await openClient(tapUrl, { protocols: ['mqtt'] });
  await roundTrip(client, Buffer.from('\x10\x15\0\x04MQTT\x05\x02\0\0\0\0\x08sensor-7', 'latin1'));
  client.send(Buffer.from(`\x30\xb6\x02\0\x07kitchen\0${'x'.repeat(300)}`, 'latin1'));
  const { ending, conversation } = await api.ended();
  expect(ending.causes[0]).toMatchObject({
    id: 'message-too-big',
    advice: expect.stringContaining('256 bytes'),
  });
  expect(conversation).toMatchObject({ who: 'sensor-7', where: 'kitchen' });
});
