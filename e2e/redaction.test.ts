import { wsServer } from '@wstap/proxy/testing/peers';
import { MARK, secret } from '@wstap/proxy/testing/planted-secrets';
import { startWstap } from '@wstap/proxy/testing/wstap';
import mqtt from 'mqtt';
import { expect, test } from 'vitest';
import { Wampy } from 'wampy';
import { CborSerializer } from 'wampy/CborSerializer.js';
import { MsgpackSerializer } from 'wampy/MsgpackSerializer.js';
import { WebSocket } from 'ws';

/** Plays a real client through a tap, and gives all the bytes that a guest gets of it. */
async function asGuest(server, play) {
  const { api, invite, tapUrl } = await startWstap({ target: server.url });
  await play(tapUrl);
  const connection = await api.ended();
  const bytesFor = async (reader) => {
    const frames = await reader.frames(connection);
    expect(frames.filter(({ payloadWithheld }) => payloadWithheld)).toEqual([]);
    const payloads = await Promise.all(frames.map(({ index }) => reader.payload(connection, index)));
    return payloads.join('').replace(/[^ -~]/g, '.');
  };
  expect(await bytesFor(api)).toContain(MARK);
  return bytesFor((await invite('viewer')).api);
}

test("MQTT 5's properties are redacted in every packet, though MQTT.js sends each field apart", async () => {
  const CONNACK = Buffer.from([0x20, 3, 0, 0, 0]);
  const broker = await wsServer((socket) =>
    socket.on('message', (data) => {
      if (String(data).includes('sensor-7')) socket.send(CONNACK);
      if (String(data).includes('21.5')) socket.close(1000);
    }),
  );
  const properties = (name) => ({ userProperties: { region: `eu-${name}`, 'api-key': secret(name) } });
  const seen = await asGuest(broker, async (url) => {
    const client = await mqtt.connectAsync(url, {
      protocolVersion: 5,
      reconnectPeriod: 0,
      clientId: 'sensor-7',
      properties: {
        authenticationMethod: 'SCRAM',
        authenticationData: Buffer.from(secret('data')),
        userProperties: { proof: secret('proof'), region: 'eu-connect' },
      },
    });
    client.subscribe('kitchen', { qos: 0, properties: properties('sub') }, () => {});
    await client.publishAsync('kitchen', '21.5', { properties: properties('pub') });
  });
  expect(seen).not.toContain(MARK);
  for (const kept of ['sensor-7', 'SCRAM', 'eu-connect', 'eu-sub', 'eu-pub', '21.5'])
    expect(seen).toContain(kept);
});

test.each([
  ['MessagePack', new MsgpackSerializer()],
  ['CBOR', new CborSerializer()],
])("WAMP's ticket and a call's password are redacted in %s", async (_name, serializer) => {
  const ANSWERS = {
    1: () => [4, 'ticket', {}],
    5: () => [2, 7, { roles: { dealer: {} } }],
    48: ([, id]) => [50, id, {}, [], { accessToken: secret('result') }],
    6: () => [6, {}, 'wamp.close.goodbye_and_out'],
  };
  const router = await wsServer((socket) =>
    socket.on('message', async (data) => {
      const message = await serializer.decode(new Uint8Array(data));
      socket.send(serializer.encode(ANSWERS[message[0]](message)));
    }),
  );
  const seen = await asGuest(router, async (url) => {
    const client = new Wampy(url, {
      ws: WebSocket,
      realm: 'shop',
      autoReconnect: false,
      serializer,
      authid: 'ann',
      authmethods: ['ticket'],
      onChallenge: () => secret('ticket'),
    });
    await client.connect();
    await client.call('com.shop.renew', { user: 'ann', password: secret('call') });
    await client.disconnect();
  });
  expect(seen).not.toContain(MARK);
  for (const kept of ['shop', 'ann', 'com.shop.renew']) expect(seen).toContain(kept);
});
