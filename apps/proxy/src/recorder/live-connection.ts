import { type Connection, type ConnectionContext, type ProgramReports, withReports } from '@wstap/api';
import type { Side } from '@wstap/protocol';
import { Analyser, headerValue, type LogEntry, type Opening } from '@wstap/protocol';
import type { ContextPatch } from '../contracts/batch.ts';
import type { BufferPool } from '../store/buffer-pool.ts';
import { Segmenter } from '../store/segmenter.ts';
import type { NativeInflaters } from './native-inflate.ts';

/** What all the connections of a recorder share. */
export interface SharedMeans {
  buffers: BufferPool;
  inflaters: NativeInflaters;
}

/** A connection that is being recorded: its analyser, and the frames not yet handed to the store. */
export class LiveConnection {
  /** Whether to report it as ended. One side may keep its half open for ever. */
  ended = false;
  announced = false;
  reports: ProgramReports | undefined;
  /** Its Sec-WebSocket-Key, by which programs report on it. */
  readonly key: string | undefined;
  private readonly analyser: Analyser;
  readonly segments: Segmenter;

  constructor(
    readonly id: string,
    opening: Opening,
    private context: ConnectionContext,
    private readonly means: SharedMeans,
  ) {
    this.key = headerValue(opening.request?.headers ?? [], 'sec-websocket-key') ?? undefined;
    this.analyser = new Analyser(opening, {
      openInflateShortcut: means.inflaters.open,
      onFrame: (frame) => this.segments.add(frame),
    });
    this.segments = new Segmenter(id, means.buffers);
  }

  push(entry: LogEntry): void {
    this.analyser.push(entry);
    this.segments.settle();
    this.means.inflaters.reuseMemory();
  }

  amend(patch: ContextPatch): void {
    const { addresses, tls } = this.context;
    this.context = {
      ...this.context,
      ...patch,
      addresses: { ...addresses, ...patch.addresses },
      tls: { ...tls, ...patch.tls },
    };
  }

  /** Whether the workbench keeps one side's end from the other, which is still connected. */
  get isEndKeptBack(): boolean {
    return Boolean(this.context.unaware);
  }

  get heldBytes(): number {
    return this.analyser.heldBytes;
  }

  compressionHistory(side: Side): Uint8Array | null {
    return this.analyser.compressionHistory(side);
  }

  shed(): void {
    this.analyser.shed();
  }

  finish(): void {
    this.analyser.end();
    this.ended = true;
  }

  snapshot(): Connection {
    const connection = { id: this.id, ...this.context, ...this.analyser.snapshot(this.ended) };
    return this.reports ? withReports(connection, this.reports) : connection;
  }
}
