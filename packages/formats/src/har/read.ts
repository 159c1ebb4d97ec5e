import { JSONParser, type ParsedElementInfo, TokenType } from '@streamparser/json';
import { formatCount, formatSize } from '@wstap/protocol';
import type { CaptureReader, CaptureSink } from '../capture.ts';
import { FormatError } from '../format-error.ts';
import { HarConversation } from './conversation.ts';
import { type HarMessage, harEntry, harMessage, isWebSocket } from './entry.ts';

/** Chrome writes an entry's messages before its URL. Up to this much waits for the rest of the entry. */
const MAX_WAITING_BYTES = 16 * 1024 * 1024;
/** Of an entry apart from its messages, or of one message. */
const MAX_ITEM_BYTES = 128 * 1024 * 1024;
const MAX_DEPTH = 500;
const ENTRY_DEPTH = 3;

/** Reads a HAR an entry at a time, and a long entry a message at a time. */
export class HarReader implements CaptureReader {
  private readonly parser = new JSONParser({
    paths: [
      '$.log.creator',
      '$.log.entries.*',
      '$.log.entries.*.request',
      '$.log.entries.*._webSocketMessages.*',
    ],
    keepStack: false,
    stringBufferSize: 64 * 1024,
  });
  private creator = '';
  private sawLog = false;
  /** A writer that keeps messages may still leave the list out for a connection that had none. */
  private writesMessages = false;
  private lacksMessages = false;
  private depth = 0;
  private offset = 0;
  private itemStart = 0;
  private found = 0;
  private damage: string | null = null;
  /** The entry being read, as far as it has come. */
  private entry: unknown = null;
  private waiting: HarMessage[] = [];
  private waitingBytes = 0;
  private conversation: HarConversation | null = null;

  constructor(private readonly sink: CaptureSink) {
    this.parser.onToken = ({ token, value }): void => {
      if (token === TokenType.LEFT_BRACE || token === TokenType.LEFT_BRACKET) this.depth++;
      else if (token === TokenType.RIGHT_BRACE || token === TokenType.RIGHT_BRACKET) this.depth--;
      else if (this.depth === 1 && value === 'log') this.sawLog = true;
      if (this.depth > MAX_DEPTH) throw new FormatError(`The JSON is nested more than ${MAX_DEPTH} deep.`);
    };
    this.parser.onValue = (element): void => this.take(element);
  }

  push(chunk: Buffer): void {
    if (this.damage) return;
    try {
      this.parser.write(chunk);
    } catch (error) {
      if (error instanceof FormatError) throw error;
      if (!this.parser.isEnded || this.depth > 0)
        this.damage = (error as Error).message.replace(/ in state.*/, '');
    }
    this.offset += chunk.length;
    if (this.offset - this.itemStart > MAX_ITEM_BYTES)
      throw new FormatError(`An entry or message is larger than ${formatSize(MAX_ITEM_BYTES)}.`);
  }

  end(): void {
    if (this.entry) this.finishEntry(this.entry);
    if (this.damage && this.found === 0) throw new FormatError(`This is not valid JSON: ${this.damage}.`);
    if (!this.sawLog) throw new FormatError('This is JSON, but not a HAR: it has no "log".');
    if (this.lacksMessages && !this.writesMessages)
      this.sink.warn(
        'The file has upgrades without their messages. Firefox exports none; use Chrome, or tap the connection.',
      );
    if (this.damage)
      this.sink.warn(`The file is damaged (${this.damage}), so only the part before that was read.`);
    else if (this.depth > 0)
      this.sink.warn(`The file is cut short, after ${formatCount(this.offset)} bytes.`);
  }

  private take({ value, key, parent, stack }: ParsedElementInfo): void {
    this.itemStart = this.offset;
    if (key === 'creator') this.creator = JSON.stringify(value);
    else if (stack.length === ENTRY_DEPTH) this.finishEntry(value);
    else if (key === 'request') this.entry = parent;
    else if (Array.isArray(parent)) {
      this.entry = stack[ENTRY_DEPTH + 1]?.value;
      parent.pop();
      this.addMessage(harMessage.parse(value));
    }
  }

  private addMessage(message: HarMessage): void {
    this.waiting.push(message);
    this.waitingBytes += message.data.length + 100;
    if (this.conversation || this.waitingBytes > MAX_WAITING_BYTES) this.pour(this.entry);
  }

  private pour(entry: unknown): HarConversation {
    this.conversation ??= new HarConversation(
      this.sink,
      harEntry.parse(entry),
      this.waiting[0],
      /browser(up|mob)/i.test(this.creator),
    );
    for (const message of this.waiting.splice(0)) this.conversation.add(message);
    this.waitingBytes = 0;
    return this.conversation;
  }

  private finishEntry(raw: unknown): void {
    const entry = harEntry.parse(raw);
    if (this.conversation || this.waiting.length > 0 || isWebSocket(entry)) {
      this.entry = raw;
      if (entry.response.content._file.endsWith('.jsonl')) this.readSideFile(entry.response.content._file);
      else if (Object.hasOwn(raw as object, '_webSocketMessages')) this.writesMessages = true;
      else if (entry.response.status === 101) this.lacksMessages = true;
      this.pour(raw).finish(entry);
      this.found++;
    }
    this.conversation = null;
    this.entry = null;
  }

  /** Playwright may keep the messages in a file of their own, a line each. */
  private readSideFile(name: string): void {
    const bytes = this.sink.sideFile?.(name);
    if (!bytes)
      this.sink.warn(
        `Some messages are in side files such as ${name}. Keep those beside the HAR and use wstap inspect, or record with content "embed".`,
      );
    for (const line of Buffer.from(bytes ?? [])
      .toString()
      .split('\n')
      .filter((text) => text.trim())) {
      try {
        this.addMessage(harMessage.parse(JSON.parse(line)));
      } catch {
        this.sink.warn(`${name} has lines that are not JSON, which were skipped.`);
      }
    }
  }
}
