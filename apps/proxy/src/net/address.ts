import { once } from 'node:events';
import { type AddressInfo, createServer, isIP, type Server, type Socket } from 'node:net';
import { messageOf, systemCodeOf, UserError } from '../user-error.ts';

export interface Address {
  host: string;
  port: number;
}

export const LOOPBACK = '127.0.0.1';

/** Reads `[HOST:]PORT`. Without a host it is loopback. */
export function parseAddress(text: string): Address {
  const [, bracketed, plain, port] = /^(?:\[(.+)\]:|([\w.-]*):)?(\d{1,5})$/.exec(text.trim()) ?? [];
  if (port === undefined || Number(port) > 65535) {
    throw new UserError(
      'invalid_request',
      `"${text}" is not an address. Give a port up to 65535, or HOST:PORT, such as 127.0.0.1:7000.`,
    );
  }
  return { host: bracketed ?? (plain || LOOPBACK), port: Number(port) };
}

export const formatAddress = ({ host, port }: Address): string =>
  `${host.includes(':') ? `[${host}]` : host}:${port}`;

export const withoutBrackets = (host: string): string => host.replace(/^\[(.*)\]$/, '$1');

export const isWildcard = (host: string): boolean => host === '0.0.0.0' || host === '::';

export function isLoopback(host: string): boolean {
  const bare = withoutBrackets(host)
    .toLowerCase()
    .replace(/^::ffff:/, '');
  return isIP(bare) ? bare === '::1' || bare.startsWith('127.') : /(^|\.)localhost$/.test(bare);
}

/** How to reach, from this machine, something that listens at `address`. */
export const reachable = ({ host, port }: Address): Address => ({
  host: isWildcard(host) ? LOOPBACK : host,
  port,
});

export function peerAddress({ remoteAddress: host, remotePort: port }: Socket): string | null {
  return host && port ? formatAddress({ host, port }) : null;
}

// The default of 511 drops connections when thousands of clients reconnect at once.
const BACKLOG = 8192;

/** Listens, and returns the address with its real port. `remedy` says how to choose another. */
export async function listen(server: Server, address: Address, remedy: string): Promise<Address> {
  try {
    await once(server.listen({ ...address, backlog: BACKLOG }), 'listening');
    return { host: address.host, port: (server.address() as AddressInfo).port };
  } catch (error) {
    const code = systemCodeOf(error);
    const reasons: Record<string, string> = {
      EADDRINUSE: 'the port is already in use',
      EACCES: 'permission for that port is denied',
      EADDRNOTAVAIL: 'that is not an address of this machine',
      ENOTFOUND: 'that host name is unknown',
    };
    const message = `Cannot listen on ${formatAddress(address)}: ${reasons[code] ?? messageOf(error)}. ${remedy}`;
    throw new UserError(code === 'EADDRINUSE' ? 'conflict' : 'invalid_request', message);
  }
}

export async function isFree(address: Address): Promise<boolean> {
  const probe = createServer();
  const free = await listen(probe, address, '').then(
    () => true,
    () => false,
  );
  if (free) await once(probe.close(), 'close');
  return free;
}
