import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { openClient } from './peers.ts';

/** Sends binary messages to an echo server, each after the last has come back. */
export async function echoBinary(client, count, size) {
  for (let sent = 0; sent < count; sent++) {
    client.send(randomBytes(size));
    await once(client, 'message');
    client.received.length = 0;
  }
}

/** One whole conversation with an echo server. */
export async function converse(url, messages, code = 1000) {
  const client = await openClient(url);
  for (const message of messages) {
    client.send(message);
    await once(client, 'message');
  }
  client.close(code);
  await client.closed;
}
