import { writeSync } from 'node:fs';
import type { Socket } from 'node:net';
import { systemCodeOf } from '../../user-error.ts';

/*
 * Node makes a buffer for each read and a request for each write, which costs the relay more than the system calls
 * do. Its `onread` option avoids the first, but only for a socket that is made with it, and an accepted one is not.
 * So this file, and no other, reaches inside a socket. Where it does not find what it expects, it declines.
 */

const READ_BUFFER_BYTES = 256 * 1024;

interface Handle {
  fd?: number;
  useUserBuffer?(buffer: Uint8Array): void;
}

const handleOf = (socket: Socket): Handle | null => (socket as Socket & { _handle?: Handle })._handle ?? null;

const fieldOf = (socket: Socket, name: string): symbol | undefined =>
  Object.getOwnPropertySymbols(socket).find(({ description }) => description === name);

/** One buffer that any number of sockets read into, in turn. */
export class SharedReadBuffer {
  private readonly bytes = new Uint8Array(READ_BUFFER_BYTES);
  private fields: (symbol | undefined)[] | null = null;

  /** From now on the socket's bytes go to `onData`, and are valid only during the call. False if it cannot be done. */
  attach(socket: Socket, onData: (bytes: Uint8Array) => void): boolean {
    const handle = handleOf(socket);
    this.fields ??= [fieldOf(socket, 'kBuffer'), fieldOf(socket, 'kBufferCb')];
    const [buffer, callback] = this.fields;
    if (!handle?.useUserBuffer || !buffer || !callback) return false;
    const { bytes } = this;
    const inside = socket as unknown as Record<symbol, unknown>;
    inside[buffer] = bytes;
    inside[callback] = (length: number): void => onData(bytes.subarray(0, length));
    handle.useUserBuffer(bytes);
    return true;
  }
}

/** Sends a socket's bytes through its stream again. Its handle cannot give the buffer back, so they are copied out. */
export function detachReadBuffer(socket: Socket, buffer: SharedReadBuffer): void {
  // Node stops reading when the callback returns false, as `push` does when the stream is full.
  buffer.attach(socket, (bytes) => socket.push(Buffer.from(bytes)));
}

/** Null on Windows, whose sockets have none. */
export function descriptorOf(socket: Socket): number | null {
  const fd = handleOf(socket)?.fd ?? -1;
  return fd >= 0 ? fd : null;
}

/** Writes as much as the kernel takes at once, and returns how much that was. It throws as a socket would fail. */
export function writeAtOnce(fd: number, bytes: Uint8Array): number {
  try {
    return writeSync(fd, bytes, 0, bytes.length);
  } catch (error) {
    if (systemCodeOf(error) === 'EAGAIN') return 0;
    throw error;
  }
}
