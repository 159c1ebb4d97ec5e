import {
  headerHasToken,
  headerList,
  headerValue,
  type RequestHead,
  type ResponseHead,
} from '../handshake/head.ts';
import {
  acceptKeyFor,
  type Extension,
  PERMESSAGE_DEFLATE,
  parseExtensions,
  parseWindowBits,
} from '../handshake/negotiation.ts';
import type { Findings } from './findings.ts';

const SIXTEEN_BYTES_OF_BASE64 = /^[A-Za-z0-9+/]{22}==$/;

export function checkRequest(request: RequestHead, findings: Findings): void {
  if (request.cut) return;
  const { headers } = request;
  const lacking = [
    request.method !== 'GET' && 'the GET method',
    request.version === 'HTTP/1.0' && 'HTTP/1.1',
    ...missingUpgradeHeaders(request),
    !SIXTEEN_BYTES_OF_BASE64.test(headerValue(headers, 'sec-websocket-key') ?? '') &&
      'a valid Sec-WebSocket-Key',
  ].filter(Boolean);
  if (lacking.length > 0)
    findings.add('invalid-upgrade-request', 'client', { detail: `It lacks ${lacking.join(', ')}.` });

  const version = headerValue(headers, 'sec-websocket-version');
  if (version !== '13')
    findings.add('wrong-version', 'client', { detail: `It asked for ${version ?? 'no version'}.` });
}

/** Checks a 101 against the request that it answers. */
export function checkAcceptance(request: RequestHead, response: ResponseHead, findings: Findings): void {
  if (request.cut || response.cut) return;
  const lacking = missingUpgradeHeaders(response);
  if (lacking.length > 0)
    findings.add('invalid-upgrade-response', 'server', { detail: `It lacks ${lacking.join(', ')}.` });

  const key = headerValue(request.headers, 'sec-websocket-key');
  const accept = headerValue(response.headers, 'sec-websocket-accept');
  if (key !== null && accept !== acceptKeyFor(key)) {
    findings.add('wrong-accept-key', 'server', {
      detail: `Expected ${acceptKeyFor(key)}, got ${accept ?? 'none'}.`,
    });
  }

  const offered = headerList(request.headers, 'sec-websocket-protocol');
  const chosen = headerValue(response.headers, 'sec-websocket-protocol');
  if (chosen && !offered.includes(chosen)) findings.add('subprotocol-not-offered', 'server');
  if (!chosen && offered.length > 0) findings.add('subprotocol-not-chosen', 'server');

  const offers = parseExtensions(request.headers);
  for (const accepted of parseExtensions(response.headers)) {
    const matching = offers.filter(({ name }) => name === accepted.name);
    if (matching.length === 0) {
      findings.add('extension-not-offered', 'server', { detail: `The server accepted ${accepted.name}.` });
    } else if (accepted.name === PERMESSAGE_DEFLATE) {
      const invalid = invalidDeflateParameter(accepted, matching);
      if (invalid) findings.add('invalid-deflate-parameters', 'server', { detail: `See ${invalid}.` });
    }
  }
}

function missingUpgradeHeaders({ headers }: RequestHead | ResponseHead): string[] {
  return [
    ...(headerHasToken(headers, 'upgrade', 'websocket') ? [] : ['Upgrade: websocket']),
    ...(headerHasToken(headers, 'connection', 'upgrade') ? [] : ['Connection: Upgrade']),
  ];
}

function invalidDeflateParameter({ parameters }: Extension, offers: Extension[]): string | undefined {
  const wasOffered = (name: string): boolean =>
    offers.some((offer) => offer.parameters.some(([key]) => key === name));
  const isValid = (name: string, value: string | null): boolean => {
    if (/^(client|server)_no_context_takeover$/.test(name)) return value === null;
    const allowed =
      name === 'server_max_window_bits' || (name === 'client_max_window_bits' && wasOffered(name));
    return allowed && parseWindowBits(value) !== null;
  };
  const names = parameters.map(([name]) => name);
  return parameters.find(([name, value], at) => !isValid(name, value) || names.indexOf(name) !== at)?.[0];
}
