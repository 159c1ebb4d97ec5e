import type { Socket } from 'node:net';
import { NO_BYTES, type TransportEnd } from '@wstap/protocol';
import { systemCodeOf } from '../../user-error.ts';
import { descriptorOf, detachReadBuffer, type SharedReadBuffer, writeAtOnce } from '../sockets/direct-io.ts';
import type { SendQueues } from '../sockets/send-queue.ts';

/** How long a reset waits for a slow reader to take what was sent before it. */
const RESET_PATIENCE_MS = 30_000;

/** With TLS, `socket` runs over `tcp`. Without, they are the same. */
export interface Transport {
  socket: Socket;
  tcp: Socket;
}

export type EndpointEnd = Pick<TransportEnd, 'kind' | 'error'>;

export interface EndpointListener {
  /** The bytes are valid only during the call. */
  data(bytes: Uint8Array): void;
  /** Comes after all data. A FIN may be followed by a reset; nothing follows a reset or an error. */
  end(end: EndpointEnd): void;
  drain(): void;
}

/** One peer's socket. It tells a FIN from a reset, and loses no data that came before either. */
export class Endpoint {
  private listener: EndpointListener | null = null;
  private readonly earlyEnds: EndpointEnd[] = [];
  private writeError: Error | null = null;
  private readEnded = false;
  private broken = false;
  private bytesWritten = 0;
  /** Set where bytes may go straight to the kernel. */
  private readonly fd: number | null;

  /** `onEarlyEnd` hears of an end that comes before `listen`. */
  constructor(
    private readonly transport: Transport,
    private readonly onEarlyEnd?: (end: EndpointEnd) => void,
  ) {
    const { socket, tcp } = transport;
    this.fd = socket === tcp ? descriptorOf(tcp) : null;
    socket.pause();
    this.surviveWriteErrors();
    socket.on('end', this.onEnd).on('error', this.onError);
  }

  private readonly onEnd = (): void => this.classifyEndOfStream();
  private readonly onError = (error: Error): void => this.fail(error);

  /** Leaves the socket open and paused, as an ordinary stream. */
  release(buffer: SharedReadBuffer): void {
    const { socket } = this.transport;
    this.broken = true;
    socket.pause().off('end', this.onEnd).off('error', this.onError);
    if (this.listener) socket.off('data', this.listener.data).off('drain', this.listener.drain);
    for (const patched of ['_write', '_writev']) Reflect.deleteProperty(socket, patched);
    detachReadBuffer(socket, buffer);
  }

  get writeFailed(): boolean {
    return this.writeError !== null;
  }

  /** Starts reading, and returns the ends that came before. */
  listen(listener: EndpointListener, buffer: SharedReadBuffer): EndpointEnd[] {
    const { socket } = this.transport;
    this.listener = listener;
    socket.on('drain', listener.drain);
    socket.on('data', listener.data).resume();
    this.shareOnceEmpty(buffer, listener);
    return this.earlyEnds.splice(0);
  }

  /** The caller may use the bytes again at once. False asks it to wait for `drain`. */
  write(bytes: Uint8Array): boolean {
    const { socket } = this.transport;
    if (!socket.writable) return true;
    this.bytesWritten += bytes.length;
    const written = this.fd !== null && socket.writableLength === 0 ? this.writeDirectly(this.fd, bytes) : 0;
    return written === bytes.length || socket.write(Buffer.from(bytes.subarray(written)));
  }

  setReading(reading: boolean): void {
    if (reading) this.transport.socket.resume();
    else this.transport.socket.pause();
  }

  sendFin(): void {
    this.transport.socket.end();
  }

  /** Resets the connection once everything written has left. */
  async sendReset(queues: SendQueues): Promise<void> {
    const { socket, tcp } = this.transport;
    const patience = new AbortController();
    const timer = setTimeout(() => patience.abort(), RESET_PATIENCE_MS).unref();
    await new Promise((resolve) => {
      patience.signal.onabort = resolve;
      if (socket.destroyed || socket.writableFinished) resolve(null);
      else if (socket.writableEnded) socket.once('finish', resolve).once('close', resolve);
      else socket.write(NO_BYTES, resolve);
    });
    await queues.emptied(tcp, this.bytesWritten, patience.signal);
    clearTimeout(timer);
    const finPending = socket.writableEnded && !socket.writableFinished;
    if (!socket.destroyed && !finPending) tcp.resetAndDestroy();
    this.destroy();
  }

  destroy(): void {
    this.broken = true;
    this.transport.socket.destroy();
  }

  /** A read into the shared buffer would overtake what the stream still holds. */
  private shareOnceEmpty(buffer: SharedReadBuffer, listener: EndpointListener): void {
    const { socket } = this.transport;
    if (this.broken) return;
    if (socket.readableLength === 0) buffer.attach(socket, listener.data);
    else socket.once('data', () => process.nextTick(() => this.shareOnceEmpty(buffer, listener)));
  }

  private writeDirectly(fd: number, bytes: Uint8Array): number {
    try {
      return writeAtOnce(fd, bytes);
    } catch (error) {
      process.nextTick(() => this.noteWriteError(error as Error));
      this.writeError ??= error as Error;
      return bytes.length;
    }
  }

  private noteWriteError(error: Error): void {
    this.writeError ??= error;
    if (this.readEnded) this.fail(error);
  }

  /**
   * Node destroys a socket when a write fails, and with it whatever the peer sent before its reset.
   * That is often the Close frame, so the failure is held back until reading has reached it.
   */
  private surviveWriteErrors(): void {
    const { socket } = this.transport;
    const holdBack =
      (done: () => void) =>
      (error?: Error | null): void => {
        if (error) this.noteWriteError(error);
        done();
      };
    const write = socket._write.bind(socket);
    const writev = socket._writev?.bind(socket);
    socket._write = (chunk, encoding, done): void => write(chunk, encoding, holdBack(done));
    if (writev) socket._writev = (chunks, done): void => writev(chunks, holdBack(done));
  }

  /** libuv reports a reset that arrives together with data as a plain end. An empty write uncovers it. */
  private classifyEndOfStream(): void {
    const { socket } = this.transport;
    const report = (): void => {
      this.readEnded = true;
      // EPIPE means that the reset came after a FIN.
      if (!this.writeError || systemCodeOf(this.writeError) === 'EPIPE') this.report({ kind: 'fin' });
      if (this.writeError) this.fail(this.writeError);
    };
    if (!socket.writable || socket.writableLength > 0 || this.writeError) report();
    else if (this.fd === null) socket.write(NO_BYTES, report);
    else {
      this.writeDirectly(this.fd, NO_BYTES);
      report();
    }
  }

  private fail(error: Error): void {
    const { socket } = this.transport;
    if (this.listener) {
      socket.off('data', this.listener.data);
      for (let held = socket.read(); held; held = socket.read()) this.listener.data(held);
    }
    const code = systemCodeOf(error);
    const isReset = code === 'ECONNRESET' || code === 'EPIPE';
    this.report(isReset ? { kind: 'reset' } : { kind: 'error', error: { code, message: error.message } });
    this.destroy();
  }

  private report(end: EndpointEnd): void {
    if (this.broken) return;
    if (this.listener) this.listener.end(end);
    else {
      this.earlyEnds.push(end);
      this.onEarlyEnd?.(end);
    }
  }
}
