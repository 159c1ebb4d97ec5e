import { lookup } from 'node:dns/promises';
import type { Socket } from 'node:net';
import { networkInterfaces } from 'node:os';
import { type Address, isLoopback, isWildcard } from '../net/address.ts';
import { DialError, dialTcp } from '../net/dial.ts';
import { dialThrough } from '../net/http-proxy.ts';
import type { Target } from '../net/target.ts';

export const OWN_PORT = "The forward proxy does not connect to wstap's own ports.";

function isThisMachine(ip: string): boolean {
  const bare = ip.replace(/^::ffff:/, '');
  return (
    isLoopback(bare) ||
    isWildcard(bare) ||
    Object.values(networkInterfaces())
      .flat()
      .some((face) => face?.address === bare)
  );
}

/** The forward proxy's way out: directly or through another proxy, and never back into wstap. */
export class Upstream {
  constructor(
    readonly proxy: Target | null,
    private readonly ownPorts: () => number[],
  ) {}

  async isOwn({ host, port }: Address): Promise<boolean> {
    if (!this.ownPorts().includes(port)) return false;
    return (
      isLoopback(host) ||
      (await lookup(host, { all: true }).catch(() => [])).some(({ address }) => isThisMachine(address))
    );
  }

  /** Throws a `DialError`. */
  async dial(address: Address): Promise<Socket> {
    if (this.proxy) return dialThrough(this.proxy, address);
    const socket = await dialTcp(address);
    // A name may resolve differently the second time, so what was reached is checked too.
    if (!this.ownPorts().includes(address.port) || !isThisMachine(socket.remoteAddress ?? '')) return socket;
    socket.destroy();
    throw new DialError('tcp', 'EOWNPORT', OWN_PORT);
  }
}
