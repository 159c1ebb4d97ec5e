import type { Socket } from 'node:net';
import { watchClosing } from './closing.ts';
import { quietly } from './link.ts';

/**
 * Gives a socket's upgrade request what a proxy wants: an absolute URL, and any credentials. wstap takes both off
 * again. A program that believes it is talking to its own proxy has addressed the request already.
 */
export function addressTo(socket: Socket, origin: string, credentials: string | undefined): void {
  const { _write, _writev } = socket;
  const authorization = credentials ? `Proxy-Authorization: Basic ${btoa(credentials)}\r\n` : '';
  let isTunnel = false;
  const addressed = (chunk: string | Buffer): string | Buffer => {
    const head = typeof chunk === 'string' ? chunk : chunk.toString('latin1');
    if (head.startsWith('CONNECT ')) {
      isTunnel = true;
      return chunk;
    }
    Object.assign(socket, { _write, _writev });
    const key = /^sec-websocket-key: *(\S+)/im.exec(head)?.[1];
    if (key) quietly(() => watchClosing(socket, key, 'client'));
    if (isTunnel) return chunk;
    const changed = head.replace(
      /^(\S+ )(\/[^\r]*\r\n)/,
      (_line, method, rest) => method + origin + rest + authorization,
    );
    return typeof chunk === 'string' ? changed : Buffer.from(changed, 'latin1');
  };
  socket._write = (chunk, encoding, done) => _write.call(socket, addressed(chunk), encoding, done);
  socket._writev = (chunks, done) => {
    if (chunks[0]) chunks[0].chunk = addressed(chunks[0].chunk);
    _writev?.call(socket, chunks, done);
  };
}
