import { readFileSync } from 'node:fs';
import { type ConnectionOptions, checkServerIdentity, createSecureContext } from 'node:tls';
import type { ClientCertificate } from '@wstap/api';
import type { WayOut } from '../contract.ts';
import { quietly } from './link.ts';

/** What the program passed to `net.connect` or `tls.connect`. */
export type Dial = ConnectionOptions & { localAddress?: string };

/** Node reads it once, at its start. */
const EXTRA_CA_FILE = process.env.NODE_EXTRA_CA_CERTS;

/** What wstap's own connection could not reproduce. Such a WebSocket is left alone, and so still works. */
const OBSTACLES: Record<string, (dial: Dial) => unknown> = {
  'its client certificate cannot be passed on': (dial) => (dial.cert || dial.pfx) && !certificateOf(dial),
  'it has its own TLS context or revocation list': ({ secureContext, crl }) => secureContext || crl,
  'it checks the server’s identity itself': (dial) =>
    dial.checkServerIdentity && dial.checkServerIdentity !== checkServerIdentity && !isInsecure(dial),
  'its TLS server name is not its host': ({ servername, host }) => servername && servername !== host,
  'it chooses its local address': ({ localAddress }) => localAddress,
};

export const obstacleTo = (dial: Dial): string | undefined =>
  Object.entries(OBSTACLES).find(([, applies]) => applies(dial))?.[0];

const isInsecure = ({ rejectUnauthorized }: Dial): boolean =>
  rejectUnauthorized === undefined
    ? process.env.NODE_TLS_REJECT_UNAUTHORIZED === '0'
    : rejectUnauthorized === false;

export const tlsOf = (dial: Dial): WayOut => ({ ...trustOf(dial), clientCertificate: certificateOf(dial) });

type Material = string | Buffer;

/** Undefined too for one that Node would refuse, for a choice of several, and for a key that is kept in an engine. */
function certificateOf(dial: Dial): ClientCertificate | undefined {
  const [cert, key, pfx] = [dial.cert, dial.key, dial.pfx].map(soleOf);
  if (!(pfx || (cert && key)) || !quietly(() => createSecureContext(dial))) return undefined;
  return {
    cert: cert?.bytes.toString(),
    key: key?.bytes.toString(),
    pfx: pfx?.bytes.toString('base64'),
    passphrase: (pfx ?? key)?.passphrase ?? dial.passphrase,
  };
}

/** Node takes each of these bare or in a list, where it may have a passphrase of its own. */
function soleOf(option: unknown): { bytes: Buffer; passphrase: string | undefined } | undefined {
  const list = [option].flat() as (Material & { pem?: Material; buf?: Material; passphrase?: string })[];
  const [item] = list;
  if (!item || list.length > 1) return undefined;
  return quietly(() => ({ bytes: Buffer.from(item.pem ?? item.buf ?? item), passphrase: item.passphrase }));
}

function trustOf(dial: Dial): WayOut {
  if (isInsecure(dial)) return { insecure: true };
  if (dial.ca)
    return {
      ca: [dial.ca]
        .flat()
        .map((pem) => Buffer.from(pem as string).toString())
        .join('\n'),
    };
  return { ca: quietly(() => EXTRA_CA_FILE && readFileSync(EXTRA_CA_FILE, 'latin1')) || undefined };
}

interface ProxyAddress {
  href?: string;
  host?: string;
  port?: number;
  proxyAuth?: string;
}

/** The fields of https-proxy-agent, http-proxy-agent and hpagent; of tunnel; and of proxy-agent. */
export interface ProxyAgent {
  proxy?: ProxyAddress;
  proxyOptions?: ProxyAddress;
  getProxyForUrl?(url: string): unknown;
}

/** The HTTP proxy that an agent uses for `url`: '' for none, and undefined if it is no such agent. */
export function proxyOf(
  { proxy, proxyOptions, getProxyForUrl }: ProxyAgent,
  url: string,
): string | undefined {
  const { host, port, proxyAuth } = proxyOptions ?? {};
  const found = host
    ? `http://${proxyAuth ? `${proxyAuth}@` : ''}${host}:${port}`
    : (proxy?.href ?? getProxyForUrl?.(url));
  return typeof found === 'string' && /^(http:|$)/.test(found) ? found : undefined;
}
