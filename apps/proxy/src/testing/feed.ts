import { once } from 'node:events';
import { wsClient } from './peers.ts';

export async function openFeed(url, token, options = {}) {
  const socket = wsClient(`${url.replace('http', 'ws')}/api/feed`, {
    headers: { Authorization: `Bearer ${token}` },
    ...options,
  });
  await once(socket, 'open');
  const messages = (type) =>
    socket.received.map((text) => JSON.parse(text)).filter((message) => message.type === type);
  return Object.assign(socket, { messages });
}
