import { unescape as percentDecode } from 'node:querystring';
import { UserError } from '../user-error.ts';
import { type Address, withoutBrackets } from './address.ts';

/** A server to connect to. */
export interface Target extends Address {
  secure: boolean;
  /** As in a Host header. */
  authority: string;
  path: string;
  /** With its `?`, or empty. */
  query: string;
  /** An Authorization value, from credentials in the URL. */
  authorization: string | null;
}

const SCHEMES: Record<string, 'ws' | 'wss'> = { ws: 'ws', http: 'ws', wss: 'wss', https: 'wss' };

/** Reads a ws, wss, http or https URL in any letter case, a bare `host:port`, or a port on localhost. */
export function parseTarget(input: string): Target {
  const text = input.trim().replace(/^:?(?=\d{1,5}(\/|$))/, 'localhost:');
  const refuse = (problem: string): never => {
    const shown = input.replace(/[^/@]*@/, '');
    throw new UserError(
      'invalid_request',
      `"${shown}" is not a target: ${problem}. Try one like ws://localhost:8080.`,
    );
  };
  const [, scheme, rest = text] = /^([a-z][a-z\d+.-]*):\/\/(.*)$/is.exec(text) ?? [];
  if (!scheme && /^(wss?|https?)[:/;]/i.test(text)) refuse('the scheme must be followed by ://');
  if (!scheme && !/^[^/]+:\d+(\/|\?|$)/.test(text)) refuse('it needs a scheme or a port');
  const wsScheme =
    SCHEMES[scheme?.toLowerCase() ?? 'ws'] ?? refuse('the scheme must be ws, wss, http or https');
  if (!URL.canParse(`${wsScheme}://${rest}`) || rest.startsWith('/')) refuse('the host or port is not valid');

  const url = new URL(`${wsScheme}://${rest}`);
  if (url.port === '0') refuse('the port must be from 1 to 65535');
  const secure = wsScheme === 'wss';
  return {
    secure,
    host: withoutBrackets(url.hostname),
    port: Number(url.port || (secure ? 443 : 80)),
    authority: url.host,
    path: url.pathname,
    query: url.search,
    authorization: basicAuthorization(url),
  };
}

export function basicAuthorization({ username, password }: URL): string | null {
  if (!username && !password) return null;
  return `Basic ${Buffer.from(`${percentDecode(username)}:${percentDecode(password)}`).toString('base64')}`;
}

/** Never includes credentials. */
export const urlOf = (target: Target, pathAndQuery = target.path + target.query): string =>
  `${target.secure ? 'wss' : 'ws'}://${target.authority}${pathAndQuery}`;
