import { type IncomingMessage, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { FEED_PATH, FEED_PROTOCOL, FEED_TOKEN_PREFIX, type FeedMessage, type Topic } from '@wstap/api';
import { formatHead } from '@wstap/protocol';
import { WebSocketServer } from 'ws';
import type { Change } from '../threads/bus.ts';
import { UserError } from '../user-error.ts';
import { type Access, bearerToken } from './access.ts';
import { describeFailure } from './errors.ts';
import type { Services } from './route.ts';

const TICK_MS = 100;
/** With more changes than this in a tick, dashboards fetch what they show instead. */
const MAX_CONNECTIONS_PER_TICK = 100;
/** A dashboard this far behind is dropped. It reconnects and catches up from the store. */
const MAX_BUFFERED_BYTES = 4 * 1024 * 1024;
const MAX_INCOMING_BYTES = 16 * 1024;

/** Tells dashboards what has changed, at most ten times a second. */
export class Feed {
  private readonly server = new WebSocketServer({
    noServer: true,
    maxPayload: MAX_INCOMING_BYTES,
    handleProtocols: () => FEED_PROTOCOL,
  });
  private readonly changedIds = new Set<string>();
  private readonly staleTopics = new Set<Topic>();
  private resting = false;

  constructor(
    private readonly services: Services,
    private readonly access: Access,
  ) {
    services.bus.subscribe((change) => this.note(change));
  }

  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    socket.on('error', () => {});
    try {
      this.access.checkSite(request);
      if (request.url?.split('?')[0] !== FEED_PATH) {
        throw new UserError(
          'not_found',
          "This is wstap's dashboard. Point your client at the tap's address instead.",
        );
      }
      this.access.authenticate(bearerToken(request) ?? tokenInProtocols(request));
      this.server.handleUpgrade(request, socket, head, (client) => client.on('error', () => {}));
    } catch (error) {
      const { status, body } = describeFailure(error);
      const headers: [string, string][] = [
        ['Content-Type', 'application/json'],
        ['Connection', 'close'],
      ];
      socket.end(formatHead(`HTTP/1.1 ${status} ${STATUS_CODES[status]}`, headers) + JSON.stringify(body));
    }
  }

  private note(change: Change): void {
    if (this.server.clients.size === 0) return;
    if (change.type === 'stale') this.staleTopics.add(change.topic);
    else for (const id of change.ids) this.changedIds.add(id);
    if (!this.resting) void this.tick();
  }

  private async tick(): Promise<void> {
    this.resting = this.changedIds.size + this.staleTopics.size > 0;
    if (!this.resting) return;
    setTimeout(() => void this.tick(), TICK_MS);
    const ids = [...this.changedIds];
    this.changedIds.clear();
    if (ids.length > MAX_CONNECTIONS_PER_TICK) this.staleTopics.add('connections');
    else if (ids.length > 0) {
      const found = await Promise.all(ids.map((id) => this.services.store.connection(id).catch(() => null)));
      this.broadcast({ type: 'connections', items: found.filter((connection) => connection !== null) });
    }
    for (const topic of this.staleTopics) this.broadcast({ type: 'stale', topic });
    this.staleTopics.clear();
  }

  private broadcast(message: FeedMessage): void {
    const text = JSON.stringify(message);
    for (const client of this.server.clients) {
      if (client.bufferedAmount > MAX_BUFFERED_BYTES) client.terminate();
      else client.send(text);
    }
  }
}

function tokenInProtocols({ headers }: IncomingMessage): string | null {
  const offered = (headers['sec-websocket-protocol'] ?? '').split(',').map((name) => name.trim());
  const carrier = offered.find((name) => name.startsWith(FEED_TOKEN_PREFIX));
  return carrier ? Buffer.from(carrier.slice(FEED_TOKEN_PREFIX.length), 'hex').toString() : null;
}
