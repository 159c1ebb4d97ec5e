import { request as httpRequest, type IncomingMessage, type ServerResponse } from 'node:http';
import { pipeline } from 'node:stream';
import { type Header, RECORD_LIMITS, type RequestHead } from '@wstap/protocol';
import { messageOf } from '../user-error.ts';
import { rewriteHeaders } from './rewrite.ts';
import { dialRoute, type Route } from './route.ts';
import { badGateway } from './upgrade.ts';

export function requestHeadOf({
  method = 'GET',
  url = '/',
  httpVersion,
  rawHeaders,
}: IncomingMessage): RequestHead {
  return { method, target: url, version: `HTTP/${httpVersion}`, headers: pairUp(rawHeaders) };
}

export const pairUp = (raw: string[]): Header[] =>
  raw.flatMap((name, at): Header[] => (at % 2 ? [] : [[name, raw[at + 1] ?? '']]));

/** Each hop keeps its own connection alive. */
const isEndToEnd = ([name]: Header): boolean => !/^(connection|keep-alive)$/i.test(name);

/** Streams an ordinary request to the target and its answer back, unrecorded. */
export async function passThrough(
  request: IncomingMessage,
  response: ServerResponse,
  route: Route,
): Promise<void> {
  const fail = (error: unknown): void => {
    const { headers, body } = badGateway(messageOf(error));
    if (response.headersSent) response.destroy();
    else response.writeHead(502, headers).end(body);
  };
  try {
    const socket = await dialRoute(route);
    if (request.socket.destroyed) socket.destroy();
    response.once('close', () => socket.destroy());
    const upstream = httpRequest({
      createConnection: () => socket,
      method: request.method,
      path: route.rewrite.path,
      headers: rewriteHeaders(pairUp(request.rawHeaders), route.rewrite.changes).flat(),
      maxHeaderSize: RECORD_LIMITS.headBytes,
    });
    upstream.on('error', fail).on('response', (answer) => {
      response.sendDate = false;
      try {
        response.writeHead(
          answer.statusCode ?? 502,
          answer.statusMessage,
          pairUp(answer.rawHeaders).filter(isEndToEnd).flat(),
        );
        // Event streams and long polls send their head well before any body.
        response.flushHeaders();
        pipeline(answer, response, () => {});
      } catch (error) {
        fail(error);
      }
    });
    request.pipe(upstream);
  } catch (error) {
    fail(error);
  }
}
