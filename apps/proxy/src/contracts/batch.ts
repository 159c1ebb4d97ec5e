import type { ConnectionContext } from '@wstap/api';
import { decodeUtf8, type LogEntry, type Opening, type Side } from '@wstap/protocol';

/*
 * A batch carries the logs of many connections to the recorder's thread in one buffer, so that the relay
 * allocates nothing for a read. Each record: slot (u32), kind (u32), length (u32), time (f64), body.
 */
const HEADER_BYTES = 20;
const KIND = { client: 0, server: 1, event: 2 } as const;

export const BATCH_BYTES = 1024 * 1024;

type Untimed<Entry> = Entry extends unknown ? Omit<Entry, 'time'> : never;

export type UntimedEntry = Untimed<Exclude<LogEntry, { kind: 'bytes' | 'injected' }>>;

/** `addresses` and `tls` are merged into what is known. */
export type ContextPatch = Partial<Omit<ConnectionContext, 'addresses' | 'tls'>> & {
  addresses?: Partial<ConnectionContext['addresses']>;
  tls?: Partial<ConnectionContext['tls']>;
};

export type RecorderEvent =
  | { kind: 'open'; id: string; opening: Omit<Opening, 'startedAt'>; context: ConnectionContext }
  | { kind: 'amend'; patch: ContextPatch }
  | { kind: 'close' }
  | { kind: 'injected'; from: Side; base64: string; author: string; replaces?: number | undefined }
  | UntimedEntry;

export interface Batch {
  buffer: ArrayBuffer;
  length: number;
}

export const encodeEvent = (event: RecorderEvent): Uint8Array => Buffer.from(JSON.stringify(event));

export const recordSize = (body: Uint8Array): number => HEADER_BYTES + body.length;

export class BatchWriter implements Batch {
  length = 0;
  private readonly bytes: Uint8Array;
  private readonly view: DataView;

  constructor(readonly buffer: ArrayBuffer) {
    this.bytes = new Uint8Array(buffer);
    this.view = new DataView(buffer);
  }

  fits(body: Uint8Array): boolean {
    return this.length + recordSize(body) <= this.bytes.length;
  }

  add(slot: number, kind: keyof typeof KIND, time: number, body: Uint8Array): void {
    const { view, length: at } = this;
    view.setUint32(at, slot, true);
    view.setUint32(at + 4, KIND[kind], true);
    view.setUint32(at + 8, body.length, true);
    view.setFloat64(at + 12, time, true);
    this.bytes.set(body, at + HEADER_BYTES);
    this.length += recordSize(body);
  }
}

export interface BatchVisitor {
  bytes(slot: number, time: number, from: Side, bytes: Uint8Array): void;
  event(slot: number, time: number, event: RecorderEvent): void;
}

export function readBatch({ buffer, length }: Batch, visitor: BatchVisitor): void {
  const view = new DataView(buffer);
  for (let at = 0; at < length; ) {
    const slot = view.getUint32(at, true);
    const kind = view.getUint32(at + 4, true);
    const body = new Uint8Array(buffer, at + HEADER_BYTES, view.getUint32(at + 8, true));
    const time = view.getFloat64(at + 12, true);
    if (kind === KIND.event) visitor.event(slot, time, JSON.parse(decodeUtf8(body)) as RecorderEvent);
    else visitor.bytes(slot, time, kind === KIND.client ? 'client' : 'server', body);
    at += recordSize(body);
  }
}
