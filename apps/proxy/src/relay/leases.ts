import { EventEmitter, once } from 'node:events';
import type { ClientOptions, Connection, LeaseEvent, ProxyCommand } from '@wstap/api';
import type { Opening } from '@wstap/protocol';
import { v7 as newId } from 'uuid';
import type { LeaseRequest } from '../contracts/relay-thread.ts';
import { LOOPBACK } from '../net/address.ts';
import { UserError } from '../user-error.ts';
import type { ForwardOptions, ForwardProxy } from './forward/proxy.ts';
import type { TapServices } from './tap/gateway.ts';
import type { Client } from './workbench/client.ts';

/** A leased client stops reading while this much waits for its holder. */
const MAX_WAITING_BYTES = 1024 * 1024;

export interface LeaseHost {
  services: TapServices;
  startProxy(options: ForwardOptions, services: TapServices, sessionId?: string): Promise<ForwardProxy>;
  addClient(options: ClientOptions, services: TapServices, sessionId?: string): Promise<Client>;
  removeClient(id: string): Promise<void>;
  /** Resolves once all that has crossed is stored, and its endings have been announced. */
  settle(): Promise<void>;
}

/** What one command has in this wstap, and the news that it has yet to collect. */
class Lease extends EventEmitter<{ news: []; quiet: [] }> {
  readonly id = newId();
  readonly open = new Set<string>();
  readonly ended = new Set<string>();
  proxy: ForwardProxy | null = null;
  client: Client | null = null;
  private waiting: LeaseEvent[] = [];
  private waitingBytes = 0;

  tell(event: LeaseEvent): void {
    this.waiting.push(event);
    if (event.type === 'message') this.waitingBytes += event.base64.length;
    if (this.waitingBytes > MAX_WAITING_BYTES) this.client?.setReading(false);
    this.emit('news');
  }

  async collect(): Promise<LeaseEvent[]> {
    if (this.waiting.length === 0) await once(this, 'news');
    const news = this.waiting;
    this.waiting = [];
    this.waitingBytes = 0;
    this.client?.setReading(true);
    return news;
  }
}

/** The private proxies and clients through which other commands record into this wstap. */
export class Leases {
  private readonly leases = new Map<string, Lease>();

  constructor(private readonly host: LeaseHost) {}

  async grant({ proxy, via, client, sessionId }: LeaseRequest): Promise<string> {
    const lease = new Lease();
    const services = this.servicesFor(lease, via);
    this.leases.set(lease.id, lease);
    try {
      if (proxy) {
        const options = { ...proxy, listen: { host: LOOPBACK, port: 0 } };
        lease.proxy = await this.host.startProxy(options, services, sessionId);
      }
      if (client) follow(lease, await this.host.addClient(client, services, sessionId));
    } catch (error) {
      this.leases.delete(lease.id);
      throw error;
    }
    const leased = lease.proxy && {
      url: lease.proxy.describe().url,
      caFile: lease.proxy.authority.file,
      keyHash: lease.proxy.authority.hostKeyHash,
    };
    lease.tell({ type: 'granted', id: lease.id, proxy: leased });
    return lease.id;
  }

  /** Waits for news. There is none once the lease is over. */
  async collect(id: string): Promise<LeaseEvent[]> {
    return (await this.leases.get(id)?.collect()) ?? [];
  }

  async settle(id: string, waitMs: number): Promise<void> {
    const lease = this.leases.get(id);
    if (!lease) throw new UserError('not_found', 'There is no such lease.');
    await this.host.settle();
    if (lease.open.size > 0) {
      await once(lease, 'quiet', { signal: AbortSignal.timeout(Math.ceil(waitMs)) }).catch(() => {});
      await this.host.settle();
    }
    lease.tell({ type: 'settled' });
  }

  async end(id: string): Promise<void> {
    const lease = this.leases.get(id);
    this.leases.delete(id);
    lease?.proxy?.gateway.stop();
    lease?.emit('news');
    // It may have been removed in the dashboard.
    if (lease?.client) await this.host.removeClient(lease.client.describe().id).catch(() => {});
  }

  async endAll(): Promise<void> {
    await Promise.all([...this.leases.keys()].map((id) => this.end(id)));
  }

  ended(connection: Connection): void {
    for (const lease of this.leases.values()) {
      if (!lease.open.delete(connection.id)) continue;
      lease.ended.add(connection.id);
      lease.tell({ type: 'ended', connection });
      if (lease.open.size === 0) lease.emit('quiet');
    }
  }

  revised(connection: Connection): void {
    for (const lease of this.leases.values())
      if (lease.ended.has(connection.id)) lease.tell({ type: 'revised', connection });
  }

  ports(): number[] {
    return [...this.leases.values()].flatMap(({ proxy }) => proxy?.address.port ?? []);
  }

  /** Whatever is recorded through these belongs to the lease. */
  private servicesFor(lease: Lease, via: ProxyCommand | undefined): TapServices {
    const { services } = this.host;
    return {
      ...services,
      notify: (message) => lease.tell({ type: 'notice', message }),
      log: {
        now: services.log.now,
        open(opening, context) {
          const recording = services.log.open(withoutLeaseCredentials(opening), {
            ...context,
            ...(via && { via }),
          });
          lease.open.add(recording.id);
          lease.tell({ type: 'opened', id: recording.id });
          return recording;
        },
      },
    };
  }
}

/** They are the way in, and no part of the request that the program made. */
function withoutLeaseCredentials<T extends Pick<Opening, 'request'>>(opening: T): T {
  const { request } = opening;
  const headers = request?.headers.filter(([name]) => !/^proxy-authorization$/i.test(name));
  return { ...opening, request: request && { ...request, headers } };
}

function follow(lease: Lease, client: Client): void {
  const tellState = (): void => lease.tell({ type: 'client', state: client.describe() });
  lease.client = client
    .on('change', tellState)
    .on('message', (data, binary) =>
      lease.tell({ type: 'message', base64: data.toString('base64'), binary }),
    );
  tellState();
}
