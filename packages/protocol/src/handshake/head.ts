import { ByteCollector, decodeLatin1 } from '../bytes.ts';
import { RECORD_LIMITS } from '../limits.ts';

/** In the order, and with the letter case, that it was sent. */
export type Header = [name: string, value: string];

export interface RequestHead {
  method: string;
  target: string;
  version: string;
  headers: Header[];
  /** The head was longer than the limit, so later headers are not listed. */
  cut?: boolean;
}

export interface ResponseHead {
  version: string;
  /** 0 when the answer was not HTTP; `statusText` then holds how it began. */
  status: number;
  statusText: string;
  headers: Header[];
  /** The start of the body, for anything but a 101. */
  body?: string;
  /** The status of the first 1xx response that came before it. */
  interim?: number;
  /** It is not in the recording, and stands for the acceptance that later frames show. */
  presumed?: boolean;
  /** The head or the body was longer than its limit. */
  cut?: boolean;
}

export const SWITCHING_PROTOCOLS = 101;
export const HTTP_2 = 'HTTP/2';

/** RFC 8441 5: HTTP/2 has no 101, and accepts with any 2xx. */
export const acceptsUpgrade = ({ version, status }: ResponseHead): boolean =>
  status === SWITCHING_PROTOCOLS || (version === HTTP_2 && status >= 200 && status < 300);

const CR = 13;
const LF = 10;

/** Finds the end of an HTTP/1 head in a stream. Past the limit it keeps looking, but keeps no more. */
export class HeadReader {
  private readonly collected: ByteCollector;
  private atLineStart = false;

  constructor(limit = RECORD_LIMITS.headBytes) {
    this.collected = new ByteCollector(limit);
  }

  get text(): string {
    return decodeLatin1(this.collected.bytes);
  }

  get length(): number {
    return this.collected.length;
  }

  get cut(): boolean {
    return this.collected.overflowed;
  }

  /** Returns the bytes that follow the head, or null while it goes on. */
  push(chunk: Uint8Array): Uint8Array | null {
    for (let at = 0; at < chunk.length; at++) {
      if (chunk[at] === LF && this.atLineStart) {
        this.collected.append(chunk.subarray(0, at + 1));
        return chunk.subarray(at + 1);
      }
      if (chunk[at] !== CR) this.atLineStart = chunk[at] === LF;
    }
    this.collected.append(chunk);
    return null;
  }
}

/** Null when the text does not start with a request line. */
export function parseRequestHead(text: string): RequestHead | null {
  const [, method, target, version] = /^(\S+) +(\S+) +(HTTP\/\d\.\d)\r?\n/.exec(text) ?? [];
  return method && target && version ? { method, target, version, headers: parseHeaders(text) } : null;
}

export function parseResponseHead(text: string): ResponseHead {
  const [, version, status, statusText = ''] = /^(HTTP\/\d\.\d) +(\d{3}) ?([^\r\n]*)/.exec(text) ?? [];
  if (!version) return { version: '', status: 0, statusText: text.slice(0, 80).trim(), headers: [] };
  return { version, status: Number(status), statusText, headers: parseHeaders(text) };
}

function parseHeaders(head: string): Header[] {
  const headers: Header[] = [];
  for (const line of head.split(/\r?\n/).slice(1)) {
    const previous = headers.at(-1);
    const colon = line.indexOf(':');
    // RFC 9112 5.2: a line that starts with white space continues the one before.
    if (previous && /^[ \t]/.test(line)) previous[1] += ` ${line.trim()}`;
    else if (colon > 0) headers.push([line.slice(0, colon).trim(), line.slice(colon + 1).trim()]);
  }
  return headers;
}

export function formatHead(startLine: string, headers: readonly Header[]): string {
  return `${startLine}\r\n${headers.map(([name, value]) => `${name}: ${value}\r\n`).join('')}\r\n`;
}

/** Repeated headers are joined with commas. `name` is in lower case. */
export function headerValue(headers: readonly Header[], name: string): string | null {
  let joined: string | null = null;
  for (const header of headers) {
    if (header[0].length !== name.length || header[0].toLowerCase() !== name) continue;
    joined = joined === null ? header[1] : `${joined}, ${header[1]}`;
  }
  return joined;
}

export function headerList(headers: readonly Header[], name: string): string[] {
  const items = headerValue(headers, name)?.split(',') ?? [];
  return items.map((item) => item.trim()).filter(Boolean);
}

export const headerHasToken = (headers: readonly Header[], name: string, token: string): boolean =>
  headerList(headers, name).some((item) => item.toLowerCase() === token);

/** A key without `Upgrade` counts: that is how a request looks after a proxy has dropped the header. */
export const asksForWebSocket = ({ headers }: RequestHead): boolean =>
  headerHasToken(headers, 'upgrade', 'websocket') || headerValue(headers, 'sec-websocket-key') !== null;

/** The status in a client's error for a refused upgrade, as Chromium, `ws` and Python's websockets word it. */
export const refusedStatusIn = (error: string): number | null =>
  Number(
    /(?:unexpected (?:server )?response(?: code)?:|rejected websocket connection: HTTP) ([2-5]\d\d)\b/i.exec(
      error.replace(/\s+/g, ' '),
    )?.[1],
  ) || null;
