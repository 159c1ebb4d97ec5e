import { subscribe } from 'node:diagnostics_channel';
import { expectDial, noteUntapped, UNKNOWN_ROUTE, type Upgrade } from './divert.ts';
import { isRunning, quietly, wrap } from './link.ts';

const GLOBAL_DISPATCHERS = ['undici.globalDispatcher.1', 'undici.globalDispatcher.2'].map(Symbol.for);
/** All that wstap's own CONNECT can stand for. */
const TUNNEL_HEADER = /^(?:host|proxy-connection|proxy-authorization)$/i;

interface UndiciRequest {
  method: string;
  upgrade?: string | null;
  origin: string | URL;
  path: string;
  /** Names and values in turn. */
  headers: string[];
}

const portOf = ({ port, protocol }: URL): number => Number(port || (protocol === 'http:' ? 80 : 443));

/**
 * undici, which is also the built-in WebSocket, announces a request and dials for it in the same turn. Under its
 * ProxyAgent, a CONNECT is announced in between, or else the request itself is addressed to the proxy.
 */
export function hookUndici(): void {
  subscribe('undici:request:create', (message) =>
    quietly(() => {
      const { request } = message as { request: UndiciRequest };
      const waiting = expectDial(undefined);
      if (request.upgrade === 'websocket') expectUpgrade(request);
      else if (waiting && request.method === 'CONNECT') expectTunnel(waiting, request);
      else keepUpgradesApart();
    }),
  );
}

const secure = new WeakSet<Upgrade>();

function expectUpgrade(request: UndiciRequest): void {
  if (!isRunning()) return;
  const isForProxy = !request.path.startsWith('/');
  const target = new URL(isForProxy ? request.path : request.origin);
  const upgrade: Upgrade = { host: target.hostname, port: portOf(target) };
  if (target.protocol === 'https:') secure.add(upgrade);
  queueMicrotask(() => {
    expectDial(undefined);
    if (!upgrade.dialled) noteUntapped(upgrade, UNKNOWN_ROUTE);
  });
  if (isForProxy) expectProxy(upgrade, request);
  else expectDial(upgrade);
}

function expectTunnel(upgrade: Upgrade, request: UndiciRequest): void {
  upgrade.tunnelsTls = secure.has(upgrade);
  if (request.headers.every((text, at) => at % 2 === 1 || TUNNEL_HEADER.test(text)))
    expectProxy(upgrade, request);
}

/** wstap chains only to an http:// proxy, and knows only Basic credentials. */
function expectProxy(upgrade: Upgrade, { origin, headers }: UndiciRequest): void {
  const proxy = new URL(origin);
  const authorization = headers.find(
    (_value, at) => at % 2 === 1 && /^proxy-authorization$/i.test(headers[at - 1] ?? ''),
  );
  const basic = /^Basic (\S+)$/i.exec(authorization ?? '')?.[1];
  if (proxy.protocol !== 'http:' || (authorization && !basic)) return;
  const [user = '', password = ''] = Buffer.from(basic ?? '', 'base64')
    .toString()
    .split(/:(.*)/s);
  proxy.username = encodeURIComponent(user);
  proxy.password = encodeURIComponent(password);
  expectDial(Object.assign(upgrade, { proxy: proxy.href, proxyPort: portOf(proxy) }));
}

const separated = new WeakSet<object>();

/** An upgrade would reuse the idle connection of a `fetch`. Pools go by the origin's spelling, so it gets another. */
function keepUpgradesApart(): void {
  for (const symbol of GLOBAL_DISPATCHERS) {
    const dispatcher: { dispatch(): unknown } | undefined = Reflect.get(globalThis, symbol);
    if (!dispatcher || separated.has(dispatcher)) continue;
    separated.add(dispatcher);
    wrap(dispatcher, 'dispatch', (proceed, [options, ...rest]) => {
      const { upgrade, origin } = (options ?? {}) as UndiciRequest;
      const apart =
        upgrade === 'websocket' && quietly(() => ({ ...(options as object), origin: new URL(origin).href }));
      return proceed(apart || options, ...rest);
    });
  }
}
