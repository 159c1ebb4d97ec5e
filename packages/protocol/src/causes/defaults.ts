import type { Analysis } from '../analysis/types.ts';
import { headerValue } from '../handshake/head.ts';

/** A well-known default. A match is only ever a hint: many products share a value. */
export interface KnownDefault {
  value: number;
  /** The product and, where it has one, its setting. */
  owner: string;
  /** The close code that it uses. Without one, it drops the connection. */
  code?: number;
}

const SECOND = 1000;
const MINUTE = 60 * SECOND;

export const IDLE_TIMEOUTS: KnownDefault[] = [
  { value: 30 * SECOND, owner: 'Jetty (`idleTimeout`)', code: 1001 },
  { value: 55 * SECOND, owner: "Heroku's router" },
  { value: MINUTE, owner: 'nginx (`proxy_read_timeout`)' },
  { value: MINUTE, owner: 'AWS ALB (idle timeout)' },
  { value: MINUTE, owner: "Phoenix on Cowboy (the socket's `timeout`)", code: 1000 },
  { value: MINUTE, owner: "Phoenix on Bandit (the socket's `timeout`)", code: 1002 },
  { value: 100 * SECOND, owner: 'Cloudflare, as its users report' },
  { value: 5 * MINUTE, owner: 'Envoy (`stream_idle_timeout`)' },
  { value: 5 * MINUTE, owner: 'Azure Front Door' },
  { value: 5 * MINUTE, owner: 'Jetty 9.4 (`idleTimeout`)', code: 1001 },
  { value: 10 * MINUTE, owner: 'AWS API Gateway', code: 1001 },
];

export const LIFETIMES: KnownDefault[] = [
  { value: 30 * SECOND, owner: "Google Cloud's classic Application Load Balancer (backend service timeout)" },
  { value: 120 * MINUTE, owner: 'AWS API Gateway', code: 1001 },
  { value: 240 * MINUTE, owner: 'Azure Front Door' },
];

export const SIZE_LIMITS: KnownDefault[] = [
  { value: 512, owner: "gorilla's chat example (`SetReadLimit`)" },
  { value: 8192, owner: 'Tomcat (`textBufferSize`, `binaryBufferSize`)' },
  { value: 32_768, owner: 'coder/websocket (`SetReadLimit`)' },
  { value: 65_536, owner: 'Jetty (`maxTextMessageSize`)' },
  { value: 131_072, owner: 'AWS API Gateway' },
  { value: 1_000_000, owner: 'Socket.IO (`maxHttpBufferSize`)' },
  { value: 1_048_576, owner: 'Python websockets (`max_size`)' },
  { value: 16_777_216, owner: 'uvicorn (`--ws-max-size`)' },
  { value: 104_857_600, owner: 'ws (`maxPayload`)' },
];

export const ownersOf = (defaults: KnownDefault[]): string =>
  defaults.map(({ owner }) => owner).join(' and of ');

const PROXY_SETTINGS: [server: RegExp, idleSetting: string | null][] = [
  [/nginx|openresty|tengine/i, '`proxy_read_timeout` in nginx'],
  [/envoy/i, '`stream_idle_timeout` in Envoy'],
  [/haproxy/i, '`timeout tunnel` in HAProxy'],
  [/^apache(?!-coyote| tomcat)/i, '`ProxyTimeout` in Apache'],
  [/awselb|cloudflare|cloudfront|caddy|varnish|traefik|kong|squid/i, null],
];

export interface ProxySign {
  /** The header that shows it, as it was sent. */
  header: string;
  idleSetting: string | null;
}

/** Whether the response says that it came through a proxy. */
export function proxySign({ handshake }: Analysis): ProxySign | null {
  const headers = handshake.response?.headers ?? [];
  const server = headerValue(headers, 'server') ?? '';
  const via = headerValue(headers, 'via');
  const known = PROXY_SETTINGS.find(([pattern]) => pattern.test(server));
  if (known) return { header: `Server: ${server.slice(0, 80)}`, idleSetting: known[1] };
  return via ? { header: `Via: ${via.slice(0, 80)}`, idleSetting: null } : null;
}
