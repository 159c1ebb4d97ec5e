import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { isLoopback, withoutBrackets } from '../net/address.ts';
import { UserError } from '../user-error.ts';

const digest = (token: string): Buffer => createHash('sha256').update(token).digest();

export const bearerToken = ({ headers }: IncomingMessage): string | null =>
  /^Bearer +(.+)$/i.exec(headers.authorization ?? '')?.[1] ?? null;

/** Decides who may use the API. */
export class Access {
  private readonly ownerDigest: Buffer;
  private readonly hostNames: Set<string>;

  constructor(ownerToken: string, listenHost: string) {
    this.ownerDigest = digest(ownerToken);
    const machine = isLoopback(listenHost) ? [] : [hostname(), `${hostname()}.local`];
    this.hostNames = new Set([listenHost, ...machine].map((name) => name.toLowerCase()));
  }

  /** Refuses requests that another site has made a browser send, DNS rebinding included. */
  checkSite({ headers: { host = '', origin } }: IncomingMessage): void {
    const name = withoutBrackets(host.toLowerCase().replace(/:\d+$/, ''));
    // An IP address cannot be rebound, so any is safe.
    if (!isIP(name) && !isLoopback(name) && !this.hostNames.has(name)) {
      throw new UserError(
        'forbidden',
        'wstap does not answer to that host name. Use the link that it printed.',
      );
    }
    if (origin !== undefined && !(URL.canParse(origin) && new URL(origin).host === host.toLowerCase())) {
      throw new UserError('forbidden', 'wstap does not answer requests from other sites.');
    }
  }

  authenticate(token: string | null): void {
    if (token === null)
      throw new UserError('unauthorized', 'This needs a token: send "Authorization: Bearer TOKEN".');
    if (!timingSafeEqual(digest(token), this.ownerDigest)) {
      throw new UserError('unauthorized', 'That token is not valid. Use the link that wstap printed.');
    }
  }
}
