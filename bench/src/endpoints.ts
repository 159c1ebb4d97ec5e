import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Server, type Socket } from 'node:net';
import { acceptKeyFor, encodeFrame, Opcode } from '@wstap/protocol';

/*
 * Endpoints that count frame headers and write frames made in advance. They never touch a payload, so that
 * the proxy between them is what is measured.
 */

const MASK = Uint8Array.of(1, 2, 3, 4);
const MAX_IN_FLIGHT = 256;
const READ_BUFFER = Buffer.alloc(256 * 1024);

export const payloadOf = (size: number): string => `{"type":"tick","pad":"${'x'.repeat(size - 24)}"}`;

/** Counts the messages that chunks complete. */
function messageCounter(): (chunk: Uint8Array, length: number) => number {
  const header = Buffer.alloc(14);
  let have = 0;
  let skip = 0;
  let final = false;
  return (chunk, length) => {
    let count = 0;
    for (let at = 0; at < length; ) {
      if (skip === 0) {
        header[have++] = chunk[at++] ?? 0;
        const short = (header[1] ?? 0) & 0x7f;
        if (have < 2 || have < (short < 126 ? 2 : short === 126 ? 4 : 10)) continue;
        skip =
          (short < 126 ? short : short === 126 ? header.readUInt16BE(2) : header.readUInt32BE(6)) +
          ((header[1] ?? 0) >> 7) * 4;
        final = (header[0] ?? 0) >= 0x80;
        have = 0;
      }
      const taken = Math.min(skip, length - at);
      at += taken;
      skip -= taken;
      if (skip === 0 && final) count++;
    }
    return count;
  };
}

const runs = new Map<string, Buffer>();

/** Returns a function that gives any number of like frames, up to MAX_IN_FLIGHT. */
function frames(size: number, masked: boolean): (count: number) => Buffer {
  const frame = encodeFrame({ opcode: Opcode.TEXT, payload: payloadOf(size), mask: masked ? MASK : null });
  const run =
    runs.get(`${size} ${masked}`) ?? Buffer.concat(Array(size > 4096 ? 16 : MAX_IN_FLIGHT).fill(frame));
  runs.set(`${size} ${masked}`, run);
  return (count) => run.subarray(0, count * frame.length);
}

/** Answers each message with one of the size that the path names. */
export async function startEchoServer(): Promise<{ server: Server; port: number }> {
  const server = createServer({ noDelay: true }, (socket) => {
    socket
      .on('error', () => {})
      .once('data', (head) => {
        const [, size, key = ''] = /^GET \/(\d+).*sec-websocket-key: (\S+)/is.exec(String(head)) ?? [];
        const replies = frames(Number(size), false);
        const count = messageCounter();
        socket.write(
          `HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: ${acceptKeyFor(key)}\r\n\r\n`,
        );
        socket.on('data', (chunk) => {
          const messages = count(chunk, chunk.length);
          if (messages > 0) socket.write(replies(messages));
        });
      });
  });
  await once(server.listen({ port: 0, host: '127.0.0.1', backlog: 8192 }), 'listening');
  return { server, port: (server.address() as AddressInfo).port };
}

export class Client {
  /** Messages echoed so far. */
  echoed = 0;
  private sent = 0;
  private limit = 0;
  private onIdle: (() => void) | null = null;
  private readonly messages: (count: number) => Buffer;
  private socket: Socket | null = null;

  constructor(private readonly size: number) {
    this.messages = frames(size, true);
  }

  open(port: number, name = ''): Promise<this> {
    return new Promise((resolve, reject) => {
      const count = messageCounter();
      let read = (_length: number): void => {
        read = (length) => this.take(count(READ_BUFFER, length));
        resolve(this);
      };
      const callback = (length: number): boolean => {
        read(length);
        return true;
      };
      this.socket = connect({
        port,
        host: '127.0.0.1',
        noDelay: true,
        onread: { buffer: READ_BUFFER, callback },
      }).on('error', reject);
      this.socket.write(
        `GET /${this.size}/${name} HTTP/1.1\r\nHost: 127.0.0.1\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==\r\nSec-WebSocket-Version: 13\r\n\r\n`,
      );
    });
  }

  /** Keeps `inFlight` messages under way until `total` more are echoed, or until `stop`. */
  run(inFlight: number, total = Number.POSITIVE_INFINITY): Promise<void> {
    this.limit = this.sent + total;
    this.send(inFlight);
    return new Promise((resolve) => {
      this.onIdle = resolve;
    });
  }

  stop(): void {
    this.limit = this.sent;
  }

  close(): void {
    this.socket?.destroy();
  }

  private send(wanted: number): void {
    const count = Math.min(wanted, this.limit - this.sent);
    this.sent += count;
    if (count > 0) this.socket?.write(this.messages(count));
  }

  private take(count: number): void {
    this.echoed += count;
    this.send(count);
    if (this.echoed === this.sent) this.onIdle?.();
  }
}
