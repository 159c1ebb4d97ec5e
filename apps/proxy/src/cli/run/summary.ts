import type { Connection } from '@wstap/api';
import { plural } from '@wstap/protocol';

const NOTHING_SEEN = `No WebSocket was seen. wstap run taps the connections that the command makes, not those that it accepts.
If it is a server, such as a dev server, put a tap before it: run wstap ws://HOST:PORT, and connect to the tap.
If it made one:
  - Socket.IO and SockJS may have stayed on HTTP polling.
  - A browser, a container or a server that was running already is out of reach. Try wstap browser URL.
  - Go never uses a proxy for localhost or 127.0.0.1: have it dial app.localhost. Some libraries use none at all.
  - A tap works with any client: run wstap ws://HOST:PORT, and connect to the address that it prints.`;

export function summaryOf(connections: readonly Connection[]): string {
  if (connections.length === 0) return NOTHING_SEEN;
  const count = (health: string): number =>
    connections.filter(({ ending }) => (ending?.health ?? 'open') === health).length;
  const tally = {
    ok: count('ok'),
    fault: count('fault'),
    unknown: count('unknown'),
    'still open': count('open'),
  };
  const parts = Object.entries(tally).flatMap(([name, number]) => (number > 0 ? `${number} ${name}` : []));
  const frames = connections.reduce((sum, { frameCount }) => sum + frameCount, 0);
  return `${plural(connections.length, 'connection')}, ${plural(frames, 'frame')}: ${parts.join(', ')}.`;
}
