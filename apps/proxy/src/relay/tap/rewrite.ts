import type { HeaderChange } from '@wstap/api';
import { type Header, headerValue, type RequestHead } from '@wstap/protocol';
import { type Address, isLoopback, withoutBrackets } from '../../net/address.ts';
import type { Target } from '../../net/target.ts';

/** The only ways in which the request that the server gets differs from the client's. */
export interface Rewrite {
  /** The request target: path and query. */
  path: string;
  changes: HeaderChange[];
  /** Headers that were meant for a proxy, not for the server. */
  removed?: string[];
}

export function planRewrite(request: RequestHead, target: Target, tap: Address, keepHost = false): Rewrite {
  const changes: HeaderChange[] = [];
  const change = (name: string, to: string): void => {
    const from = headerValue(request.headers, name.toLowerCase());
    if (from !== to) changes.push({ name, from, to });
  };
  // Servers compare Origin with Host, so the two change together or not at all.
  const keepsHost = keepHost && headerValue(request.headers, 'host') !== null;
  if (!keepsHost) change('Host', target.authority);
  if (!keepsHost && originNamesTap(request.headers, tap))
    change('Origin', `${target.secure ? 'https' : 'http'}://${target.authority}`);
  if (target.authorization && headerValue(request.headers, 'authorization') === null) {
    change('Authorization', target.authorization);
  }
  const [, bare, query] = /^(\/)(\?.*)?$/.exec(request.target) ?? [];
  return { path: bare ? target.path + (query ?? target.query) : request.target, changes };
}

function originNamesTap(headers: readonly Header[], tap: Address): boolean {
  const origin = headerValue(headers, 'origin') ?? '';
  if (!URL.canParse(origin)) return false;
  const { hostname, host, port, protocol } = new URL(origin);
  // On loopback, any other name is a site that has pointed its DNS here to get past the server's origin check.
  if (!isLoopback(tap.host) && host === headerValue(headers, 'host')?.toLowerCase()) return true;
  const samePort = Number(port || (protocol === 'https:' ? 443 : 80)) === tap.port;
  return samePort && (isLoopback(hostname) || withoutBrackets(hostname) === tap.host);
}

const HEADER_LINE = /(\n([^\s:]+)[ \t]*:[ \t]*)[^\r\n]*/g;

/** Edits a head as text, so that every other byte of it stays as the client wrote it. */
export function rewriteHead(head: string, { path, changes, removed = [] }: Rewrite): string {
  let text = head.replace(/^(\S+ +)\S+/, (_, method: string) => method + path);
  for (const name of removed) text = text.replace(new RegExp(`(?<=\\n)${name}[ \\t]*:[^\\n]*\\n`, 'gi'), '');
  for (const { name, from, to } of changes) {
    const setValue = (line: string, label: string, found: string): string =>
      found.toLowerCase() === name.toLowerCase() ? label + to : line;
    text =
      from === null ? text.replace('\n', () => `\n${name}: ${to}\r\n`) : text.replace(HEADER_LINE, setValue);
  }
  return text;
}
