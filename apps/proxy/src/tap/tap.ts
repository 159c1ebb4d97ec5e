import { createServer, type Socket } from 'node:net';
import { createSecureContext, type SecureContext, TLSSocket } from 'node:tls';
import { asksForWebSocket, type RequestHead } from '@wstap/protocol';
import type { NodeIdentity } from '../cluster/nodes.ts';
import { type Address, formatAddress, isLoopback, isWildcard, listen, reachable } from '../net/address.ts';
import type { Trust } from '../net/dial.ts';
import { parseTarget, type Target } from '../net/target.ts';
import { type CertificateFiles, readIdentity, trustContext } from '../net/tls.ts';
import { UserError } from '../user-error.ts';
import { FrontDoor } from './front-door.ts';
import { dialRoute, passThrough, requestHeadOf } from './plain-http.ts';
import { planRewrite, rewriteHead } from './rewrite.ts';
import { tunnel } from './tunnel.ts';
import { type RelayServices, TappedConnection, type UpgradeRequest, type UpgradeRoute } from './upgrade.ts';

/** A tap as it is saved. */
export interface TapSettings extends NodeIdentity {
  id: string;
  sessionId: string;
  target: string;
  listen: Address;
  insecure: boolean;
  caFile?: string | undefined;
  /** Makes the tap itself listen with TLS. */
  identity?: CertificateFiles | undefined;
  demo?: boolean;
}

export interface TapServices extends RelayServices {
  notify(message: string): void;
}

export const tapUrl = ({ listen, identity }: TapSettings): string =>
  `${identity ? 'wss' : 'ws'}://${formatAddress(reachable(listen))}`;

/** Listens at one address, and passes everything that arrives to one target. */
export class TapServer {
  private readonly target: Target;
  private readonly trust: Trust;
  private readonly identity: SecureContext | null;
  private readonly server = createServer({ allowHalfOpen: true, noDelay: true }, (tcp) => this.accept(tcp));
  private readonly sockets = new Set<Socket>();
  private readonly connections = new Set<TappedConnection>();
  private readonly door = new FrontDoor({
    upgrade: (upgrade) => this.upgrade(upgrade),
    request: (request, response) => void passThrough(request, response, this.route(requestHeadOf(request))),
    unexpectedTls: () =>
      this.services.notify(
        `A client tried TLS on a tap that has none. Point it at ${tapUrl(this.settings)}.`,
      ),
  });

  constructor(
    public settings: TapSettings,
    private readonly services: TapServices,
  ) {
    this.target = parseTarget(settings.target);
    this.trust = { context: trustContext(settings.caFile), insecure: settings.insecure };
    this.identity = settings.identity ? createSecureContext(readIdentity(settings.identity)) : null;
  }

  async start(remedy: string): Promise<void> {
    const { host, port } = this.settings.listen;
    const sameHost =
      host === this.target.host || (isLoopback(this.target.host) && (isLoopback(host) || isWildcard(host)));
    if (sameHost && port === this.target.port) {
      throw new UserError('conflict', `A tap on port ${port} would be its own target. ${remedy}`);
    }
    this.settings = { ...this.settings, listen: await listen(this.server, this.settings.listen, remedy) };
    // Running out of file descriptors fails one accept; the tap and its other connections go on.
    this.server.on('error', (error) =>
      this.services.notify(`The tap could not accept a client: ${error.message}`),
    );
  }

  stop(): void {
    this.server.close();
    for (const connection of this.connections) connection.stop();
    for (const socket of this.sockets) socket.destroy();
  }

  private accept(tcp: Socket): void {
    this.sockets.add(tcp);
    tcp.once('close', () => this.sockets.delete(tcp)).on('error', () => {});
    const socket = this.identity
      ? new TLSSocket(tcp, { isServer: true, secureContext: this.identity, ALPNProtocols: ['http/1.1'] })
      : tcp;
    this.door.admit({ tcp, socket });
  }

  private upgrade(upgrade: UpgradeRequest): void {
    const route = this.route(upgrade.request);
    if (!asksForWebSocket(upgrade.request) && !upgrade.request.cut) {
      void tunnel(
        upgrade.client.socket,
        dialRoute(route),
        Buffer.from(rewriteHead(upgrade.head, route.rewrite), 'latin1'),
      );
      return;
    }
    const connection = new TappedConnection(upgrade, route, this.services);
    this.connections.add(connection);
    void connection.run().finally(() => this.connections.delete(connection));
  }

  private route(request: RequestHead): UpgradeRoute {
    const { id, sessionId, demo, listen } = this.settings;
    return {
      target: this.target,
      trust: this.trust,
      rewrite: planRewrite(request, this.target, listen),
      origin: { sessionId, tapId: id, source: demo ? 'demo' : 'tap' },
    };
  }
}
