import type { Socket } from 'node:net';
import { TLSSocket } from 'node:tls';
import { bySide, type HeadReader, type RequestHead, type ResponseHead } from '@wstap/protocol';
import { formatAddress, peerAddress } from '../../net/address.ts';
import { urlOf } from '../../net/target.ts';
import { describeTls } from '../../net/tls.ts';
import type { LogWriter, Recording } from '../log-writer.ts';
import { DialError, dialErrorFrom, dialTcp, startTls } from '../sockets/dial.ts';
import { Answer, badGateway } from './answer.ts';
import { Endpoint, type Transport } from './endpoint.ts';
import { HeadSplitter } from './head-splitter.ts';
import { type OpenConnection, TAP_FAULT_AUTHOR, type TapHook } from './hook.ts';
import { keepsAlive } from './http-stream.ts';
import { challengesConnection, type KeptConnection } from './kept-connection.ts';
import { RefusalMapper } from './refusal-mapper.ts';
import { Relay, type SocketServices } from './relay.ts';
import { rewriteHead } from './rewrite.ts';
import type { Route } from './route.ts';
import { UpgradeObserver } from './upgrade-observer.ts';

export interface UpgradeRequest {
  client: Transport;
  request: RequestHead;
  /** The head as it was sent, one character a byte. */
  head: string;
  /** Set when `head` is only the start of an over-long head. */
  unfinishedHead: HeadReader | null;
}

export interface RelayServices extends SocketServices {
  log: Pick<LogWriter, 'now' | 'open'>;
  hook: TapHook;
}

/** One WebSocket through a tap, from the client's request to the end of both sockets. */
export class TappedConnection {
  private readonly client: Endpoint;
  private readonly recording: Recording;
  private readonly opening: OpenConnection['opening'];
  private readonly context: OpenConnection['context'];
  private relay: Relay | null = null;
  private dialled: Socket | null = null;
  private stopped = false;
  private challenged = false;

  constructor(
    private readonly upgrade: UpgradeRequest,
    private readonly route: Route,
    private readonly services: RelayServices,
    private readonly kept: KeptConnection,
  ) {
    const { socket, tcp } = upgrade.client;
    this.client = new Endpoint(upgrade.client, (end) => this.recording.log({ ...end, from: 'client' }));
    this.opening = { url: route.url ?? urlOf(route.target, route.rewrite.path), request: upgrade.request };
    this.context = {
      addresses: {
        client: peerAddress(tcp),
        tap: formatAddress({ host: tcp.localAddress ?? '', port: tcp.localPort ?? 0 }),
        server: null,
      },
      tls: bySide((side) => (side === 'client' && socket instanceof TLSSocket ? describeTls(socket) : null)),
      connectedAt: null,
      securedAt: null,
      changes: route.rewrite.changes,
      ...route.origin,
    };
    this.recording = services.log.open(this.opening, this.context);
  }

  /** Resolves when nothing more will cross, with whether the client may send another request. */
  async run(): Promise<boolean> {
    const { rule } = this.route;
    this.services.hook.began(this.recording.id);
    try {
      if (rule && 'refuse' in rule) {
        this.refuse(rule.refuse);
        return false;
      }
      const server = await this.dial();
      if (this.stopped) server.socket.destroy();
      else await this.relayTo(server);
    } catch (error) {
      if (!(error instanceof DialError)) throw error;
      this.answerBadGateway(error);
    } finally {
      this.services.hook.ended(this.recording.id);
      this.recording.close();
    }
    return this.challenged;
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
    const { target, trust, dial } = this.route;
    const { now } = this.services.log;
    // Any other upgrade is better off without a connection that the server may be about to close as idle.
    if (!this.kept.authenticating) this.kept.drop();
    const reused = this.kept.take(target);
    const tcp = reused?.tcp ?? (await (dial?.(this.recording.id) ?? dialTcp(target)));
    this.dialled = tcp;
    this.recording.amend({ addresses: { server: peerAddress(tcp) }, connectedAt: now() });
    if (!target.secure) return { tcp, socket: tcp };
    const socket = reused?.socket instanceof TLSSocket ? reused.socket : await startTls(tcp, target, trust);
    this.recording.amend({ tls: { server: describeTls(socket) }, securedAt: now() });
    return { tcp, socket };
  }

  private relayTo(transport: Transport): Promise<void> {
    const server = new Endpoint(transport);
    return new Promise((done) => {
      const observer = new UpgradeObserver(
        this.recording,
        this.services.log.now,
        this.upgrade.unfinishedHead,
        {
          opened: (response) => {
            const { recording, opening, context, route, upgrade } = this;
            const url = upgrade.request.target;
            this.services.hook.opened(recording.id, {
              relay,
              observer,
              response,
              recording,
              opening,
              context,
              url,
              rule: route.rule,
            });
          },
          refused: (response, nothingElseCrossed) => {
            if (nothingElseCrossed && this.invitesAnotherTry(response))
              this.keepForAnotherTry(relay, transport);
            else relay.hangUp();
          },
          tlsFailed: ({ code, message }) => {
            this.answerBadGateway(
              dialErrorFrom(Object.assign(new Error(message), { code }), this.route.target, 'tls'),
            );
            relay.hangUp();
          },
          done,
        },
      );
      const relay = new Relay({ client: this.client, server }, observer, this.services);
      this.relay = relay;
      if (this.route.mapBack)
        relay.detours.server = new RefusalMapper(relay, observer, (head) => this.mapBack(head));
      relay.detours.server = new HeadSplitter(relay, observer, () =>
        this.services.hook.hasRules(this.context.sessionId),
      );
      server.write(Buffer.from(rewriteHead(this.upgrade.head, this.route.rewrite), 'latin1'));
      relay.start();
      this.recording.onCongestion((congested) => relay.hold(congested));
    });
  }

  private invitesAnotherTry(response: ResponseHead | null): boolean {
    return (
      !!response && challengesConnection(response) && keepsAlive(response) && keepsAlive(this.upgrade.request)
    );
  }

  private keepForAnotherTry(relay: Relay, server: Transport): void {
    relay.release();
    this.challenged = true;
    this.kept.authenticating = true;
    this.kept.keep(this.route.target, server);
  }

  private mapBack(original: string): string {
    const { head = original, changes = [] } = this.route.mapBack?.(original) ?? {};
    if (changes.length > 0) this.recording.amend({ changes: [...this.route.rewrite.changes, ...changes] });
    return head;
  }

  private refuse(status: number): void {
    const answer = new Answer(status, 'Refused by a fault set on the wstap tap.');
    this.recording.log({
      kind: 'action',
      author: TAP_FAULT_AUTHOR,
      text: `Refused the upgrade with ${status}`,
      effect: 'ends',
    });
    this.recording.log({ kind: 'response', response: answer.response });
    this.answer(answer);
  }

  private answerBadGateway(error: DialError): void {
    const { code, message, stage } = error;
    this.recording.log({
      kind: 'error',
      from: error.isOwn ? 'tap' : 'server',
      error: { code, message, stage },
    });
    this.route.onUnreachable?.(error);
    this.answer(badGateway(error));
  }

  private answer({ bytes }: Answer): void {
    this.client.write(bytes);
    this.client.sendFin();
    this.client.setReading(true);
  }
}
