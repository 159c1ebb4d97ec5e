import { once } from 'node:events';
import { createReadStream, createWriteStream } from 'node:fs';
import { mkdtemp, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { type Connection, maskConnection } from '@wstap/api';
import { decodeMessage, Unpacker } from '@wstap/decoders';
import { type KeyLog, readCapture } from '@wstap/formats';
import type { AnalysedFrame } from '@wstap/protocol';
import { MessageIndex, MessageReader, placeOf } from '@wstap/protocol/messages';
import { frameMasker } from '../secrets/masked-frames.ts';
import { sideFileOf } from './inspect-file.ts';
import { escapeControls } from './terminal.ts';

/** Turns the messages of one connection into the objects that are printed. */
class MessageLines {
  private readonly reader: MessageReader;
  private readonly index = new MessageIndex();
  private readonly unpacker = new Unpacker();
  private readonly mask: ReturnType<typeof frameMasker> | null;
  private readonly connection: Connection;

  constructor(found: Connection, credentials: boolean) {
    const { connection, secrets } = maskConnection(found);
    this.connection = credentials ? found : connection;
    this.mask = credentials ? null : frameMasker(secrets, []);
    this.reader = new MessageReader({ url: found.url, subprotocol: found.subprotocol ?? '' });
  }

  async describe(recorded: AnalysedFrame): Promise<object> {
    const { index: frame, time, from, text, wire, message, messageCut } = this.mask?.(recorded) ?? recorded;
    const { id, url, subprotocol } = this.connection;
    const bytes = Buffer.from(message ?? wire.payload);
    const cut = messageCut || (!message && wire.missing > 0);
    const decode = (): ReturnType<typeof decodeMessage> => decodeMessage(bytes, { url, subprotocol, text });
    const content = text
      ? bytes.toString()
      : this.reader.isPlain && (await this.unpacker.unpack(from, bytes, decode));
    const read = this.reader.read({
      from,
      cut,
      place: placeOf(recorded),
      payload: typeof content === 'string' ? content : new Uint8Array(bytes),
    });
    const size = (message ?? wire).length;
    this.index.add(frame, time, size, read);
    return {
      connection: id,
      url,
      frame,
      time,
      from,
      size,
      ...(text ? { text: content } : { base64: bytes.toString('base64') }),
      ...(cut && { cut }),
      name: this.index.kindOf(frame)?.name ?? read.name,
      error: read.error,
      ...this.index.linkOf(frame, false),
    };
  }
}

/** A connection's secrets are known only once it has been read, so a capture is read twice, and a pipe kept for that. */
export async function withRereadable<T>(path: string, use: (file: string) => Promise<T>): Promise<T> {
  const isPipe = path === '-' || (await stat(path).catch(() => null))?.isFIFO();
  if (!isPipe) return use(path);
  const folder = await mkdtemp(join(tmpdir(), 'wstap-'));
  try {
    const copy = join(folder, 'input');
    await pipeline(path === '-' ? process.stdin : createReadStream(path), createWriteStream(copy));
    return await use(copy);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Prints a JSON line for each message. `connections` are those that a first reading of the file found. */
export async function printMessages(
  path: string,
  connections: Connection[],
  credentials: boolean,
  keyLog?: KeyLog,
): Promise<void> {
  const waiting: [MessageLines, AnalysedFrame][] = [];
  let opened = 0;

  async function flush(): Promise<void> {
    let text = '';
    for (const [lines, frame] of waiting.splice(0))
      text += `${escapeControls(JSON.stringify(await lines.describe(frame)))}\n`;
    if (text && !process.stdout.write(text)) await once(process.stdout, 'drain');
  }

  await readCapture(
    createReadStream(path),
    {
      open() {
        const connection = connections[opened++];
        const lines = connection && new MessageLines(connection, credentials);
        return {
          frame: (frame) => void (lines && frame.endsMessage && waiting.push([lines, frame])),
          close: () => {},
        };
      },
      warn: () => {},
      sideFile: sideFileOf(path),
    },
    flush,
    { keyLog },
  );
  await flush();
}
