import { createServer, type Server, type Socket } from 'node:net';
import { type SecureContext, TLSSocket } from 'node:tls';
import type { RequestHead } from '@wstap/protocol';
import { type Address, listen } from '../../net/address.ts';
import { PassingMap } from '../../passing-map.ts';
import { Answer } from './answer.ts';
import type { Transport } from './endpoint.ts';
import { mayBeWebSocket, nextRequest } from './front-door.ts';
import { KeptConnection } from './kept-connection.ts';
import { PlainExchange } from './plain-http.ts';
import type { Route } from './route.ts';
import { type RelayServices, TappedConnection, type UpgradeRequest } from './upgrade.ts';

export interface TapServices extends RelayServices {
  notify(message: string): void;
}

/** May throw an `Answer`. */
export type Router = (request: RequestHead) => Route | Promise<Route>;

export const serverTls = (socket: Socket, secureContext: SecureContext): TLSSocket =>
  new TLSSocket(socket, { isServer: true, secureContext, ALPNProtocols: ['http/1.1'] });

/** Takes clients in and sends each request where its router says. Taps, the forward proxy and the workbench all use one. */
export class Gateway {
  private server: Server | null = null;
  private readonly sockets = new PassingMap<number, Socket>();
  private readonly connections = new PassingMap<number, { stop(): void; running: Promise<unknown> }>();
  private nextKey = 0;

  /** `connect` handles CONNECT requests, and may throw an `Answer`. */
  constructor(
    private readonly services: TapServices,
    private readonly connect?: (request: RequestHead, socket: Socket) => Promise<void>,
  ) {}

  /** `remedy` says how to choose another address. */
  async listen(address: Address, remedy: string, accept: (tcp: Socket) => void): Promise<Address> {
    this.server = createServer({ allowHalfOpen: true, noDelay: true }, (tcp) => accept(this.own(tcp)));
    const bound = await listen(this.server, address, remedy);
    // Running out of file descriptors fails one accept; the other connections go on.
    this.server.on('error', (error) =>
      this.services.notify(`A client could not be accepted: ${error.message}`),
    );
    return bound;
  }

  /** Has the socket destroyed on `stop`. */
  own(tcp: Socket): Socket {
    const key = this.nextKey++;
    this.sockets.set(key, tcp);
    return tcp.on('close', () => this.sockets.delete(key)).on('error', ignore);
  }

  admit(client: Transport, router: Router): void {
    const socket = client.socket.on('error', ignore);
    this.serve(client, router).catch((error: unknown) =>
      error instanceof Answer ? socket.resume().end(error.bytes) : socket.destroy(),
    );
  }

  /** Takes a client's requests in turn. Each is routed afresh, whatever became of the one before. */
  private async serve(client: Transport, router: Router): Promise<void> {
    const { socket } = client;
    const kept = new KeptConnection(socket);
    for (;;) {
      const arrival = await nextRequest(client, (message) => this.services.notify(message));
      if (!arrival) break;
      const { request } = arrival;
      if (request.method === 'CONNECT') {
        kept.drop();
        if (!this.connect)
          throw new Answer(405, 'This is a tap, not a proxy. Give the client its URL, or use --forward.');
        return this.connect(request, socket);
      }
      const route = await router(request);
      if (socket.destroyed) return;
      if (mayBeWebSocket(request) && !route.unrecorded) {
        if (!(await this.record(arrival, route, kept))) return kept.drop();
      } else if (!(await new PlainExchange(arrival, route, kept).run())) break;
    }
    kept.drop();
    socket.resume().end();
  }

  private record(upgrade: UpgradeRequest, route: Route, kept: KeptConnection): Promise<boolean> {
    const connection = new TappedConnection(upgrade, route, this.services, kept);
    const key = this.nextKey++;
    const running = connection.run().finally(() => this.connections.delete(key));
    this.connections.set(key, { stop: () => connection.stop(), running });
    return running;
  }

  /** Takes no more clients, and resolves when the WebSockets that it has are over. */
  async drain(): Promise<void> {
    this.server?.close();
    await Promise.all(Array.from(this.connections.values(), ({ running }) => running));
  }

  stop(): void {
    this.server?.close();
    for (const connection of this.connections.values()) connection.stop();
    for (const socket of this.sockets.values()) socket.destroy();
  }
}

function ignore(): void {}
