import { ByteCollector } from '../bytes.ts';
import { RECORD_LIMITS } from '../limits.ts';
import { type Header, headerHasToken, headerValue } from './head.ts';

const LF = 10;
const MAX_LINE_LENGTH = 64;

/** Follows the framing of an HTTP/1 body (RFC 9112 6.3), to keep its start and to see where it ends. */
export class BodyReader {
  readonly content = new ByteCollector(RECORD_LIMITS.bodyBytes);
  private state: 'data' | 'chunk-size' | 'trailers' | 'done';
  private readonly chunked: boolean;
  private remaining: number;
  private line = '';

  /** `unframedLength` applies when the headers give none: 0 for a request, no end for a response. */
  constructor(headers: readonly Header[], unframedLength: number) {
    const declared = Number.parseInt(headerValue(headers, 'content-length') ?? '', 10);
    this.chunked = headerHasToken(headers, 'transfer-encoding', 'chunked');
    this.remaining = declared >= 0 ? declared : unframedLength;
    if (this.chunked) this.state = 'chunk-size';
    else this.state = this.remaining > 0 ? 'data' : 'done';
  }

  /** Returns the bytes that follow the body, or null while it goes on. */
  push(chunk: Uint8Array): Uint8Array | null {
    let at = 0;
    while (this.state !== 'done') {
      if (at === chunk.length) return null;
      if (this.state === 'data') {
        const data = chunk.subarray(at, at + this.remaining);
        this.content.append(data);
        at += data.length;
        this.remaining -= data.length;
        if (this.remaining === 0) this.state = this.chunked ? 'chunk-size' : 'done';
      } else {
        this.readLineByte(chunk[at++] ?? LF);
      }
    }
    return chunk.subarray(at);
  }

  private readLineByte(byte: number): void {
    if (byte !== LF) {
      if (this.line.length < MAX_LINE_LENGTH) this.line += String.fromCharCode(byte);
      return;
    }
    const line = this.line.trim();
    this.line = '';
    if (this.state === 'trailers') {
      if (line === '') this.state = 'done';
    } else if (line !== '') {
      this.remaining = Number.parseInt(line, 16);
      this.state = this.remaining > 0 ? 'data' : 'trailers';
    }
  }
}
