import { once } from 'node:events';
import { wsClient } from './peers.ts';

export async function openFeed(url, token, options = {}, query = '') {
  const socket = wsClient(`${url.replace('http', 'ws')}/api/feed${query}`, {
    headers: { Authorization: `Bearer ${token}` },
    ...options,
  });
  await once(socket, 'open');
  const messages = (type) =>
    socket.received.map((text) => JSON.parse(text)).filter((message) => message.type === type);
  return Object.assign(socket, { messages });
}
