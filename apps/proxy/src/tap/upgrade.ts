import type { Socket } from 'node:net';
import { TLSSocket } from 'node:tls';
import type { ConnectionContext } from '@wstap/api';
import { bySide, formatHead, type HeadReader, type RequestHead } from '@wstap/protocol';
import { formatAddress, peerAddress } from '../net/address.ts';
import { DialError, dialTcp, startTls, type Trust } from '../net/dial.ts';
import type { SendQueues } from '../net/send-queue.ts';
import { type Target, urlOf } from '../net/target.ts';
import { describeTls } from '../net/tls.ts';
import type { LogWriter, Recording } from '../recorder/log-writer.ts';
import { Endpoint, type Transport } from './endpoint.ts';
import { Relay } from './relay.ts';
import { type Rewrite, rewriteHead } from './rewrite.ts';
import { UpgradeObserver } from './upgrade-observer.ts';

export interface UpgradeRequest {
  client: Transport;
  request: RequestHead;
  /** The head as it was sent, one character a byte. */
  head: string;
  /** Set when `head` is only the start of an over-long head. */
  unfinishedHead: HeadReader | null;
}

export interface UpgradeRoute {
  target: Target;
  trust: Trust;
  rewrite: Rewrite;
  origin: Pick<ConnectionContext, 'sessionId' | 'source' | 'tapId'>;
}

export interface RelayServices {
  log: LogWriter;
  queues: SendQueues;
}

/** One WebSocket through a tap, from the client's request to the end of both sockets. */
export class TappedConnection {
  private readonly client: Endpoint;
  private readonly recording: Recording;
  private relay: Relay | null = null;
  private dialled: Socket | null = null;
  private stopped = false;

  constructor(
    private readonly upgrade: UpgradeRequest,
    private readonly route: UpgradeRoute,
    private readonly services: RelayServices,
  ) {
    const { socket, tcp } = upgrade.client;
    this.client = new Endpoint(upgrade.client);
    this.recording = services.log.open(
      { url: urlOf(route.target, route.rewrite.path), request: upgrade.request },
      {
        ...route.origin,
        addresses: {
          client: peerAddress(tcp),
          tap: formatAddress({ host: tcp.localAddress ?? '', port: tcp.localPort ?? 0 }),
          server: null,
        },
        tls: bySide((side) =>
          side === 'client' && socket instanceof TLSSocket ? describeTls(socket) : null,
        ),
        connectedAt: null,
        securedAt: null,
        changes: route.rewrite.changes,
      },
    );
  }

  /** Resolves when nothing more will cross. */
  async run(): Promise<void> {
    try {
      const server = await this.dial();
      if (this.stopped) server.socket.destroy();
      else await this.relayTo(new Endpoint(server));
    } catch (error) {
      if (!(error instanceof DialError)) throw error;
      this.answerBadGateway(error);
    } finally {
      this.recording.close();
    }
  }

  /** Cuts the connection, because its tap is going away. */
  stop(): void {
    this.stopped = true;
    this.recording.log({ kind: 'fin', from: 'tap' });
    this.recording.close();
    this.relay?.destroy();
    this.client.destroy();
    this.dialled?.destroy();
  }

  private async dial(): Promise<Transport> {
    const { target, trust } = this.route;
    const { now } = this.services.log;
    const tcp = await dialTcp(target);
    this.dialled = tcp;
    this.recording.amend({ addresses: { server: peerAddress(tcp) }, connectedAt: now() });
    if (!target.secure) return { tcp, socket: tcp };
    const socket = await startTls(tcp, target, trust);
    this.recording.amend({ tls: { server: describeTls(socket) }, securedAt: now() });
    return { tcp, socket };
  }

  private relayTo(server: Endpoint): Promise<void> {
    return new Promise((done) => {
      const observer = new UpgradeObserver(this.recording, this.upgrade.unfinishedHead, {
        // On a kept-alive connection, the client's next request would reach the server unrewritten.
        refused: () => relay.hangUp(),
        done,
      });
      const relay = new Relay({ client: this.client, server }, observer, this.services.queues);
      this.relay = relay;
      server.write(Buffer.from(rewriteHead(this.upgrade.head, this.route.rewrite), 'latin1'));
      relay.start();
      this.recording.onCongestion((congested) => relay.hold(congested));
    });
  }

  private answerBadGateway({ code, message, stage }: DialError): void {
    this.recording.log({ kind: 'error', from: 'server', error: { code, message, stage } });
    const { headers, body } = badGateway(message);
    this.client.write(Buffer.from(formatHead('HTTP/1.1 502 Bad Gateway', Object.entries(headers)) + body));
    this.client.sendFin();
    this.client.setReading(true);
  }
}

export function badGateway(cause: string): { headers: Record<string, string>; body: string } {
  const body = `wstap could not reach its target: ${cause}\n`;
  const headers = {
    'Content-Type': 'text/plain; charset=utf-8',
    'Content-Length': String(Buffer.byteLength(body)),
    Connection: 'close',
  };
  return { headers, body };
}
