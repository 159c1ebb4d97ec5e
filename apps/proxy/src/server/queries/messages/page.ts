import { MAX_LISTED_MESSAGE_BYTES, type Message } from '@wstap/api';
import type { AnalysedFrame } from '@wstap/protocol';
import {
  carriedBy,
  type Field,
  fieldsToShow,
  type MessageIndex,
  previewOf,
  printValue,
  type ReadMessage,
  valueAt,
} from '@wstap/protocol/messages';
import { GrowingIndex } from './indexes.ts';
import { bytesOf, isCut, type MessageSource, sizeOf } from './source.ts';

/** While the whole index is further behind than this, a page makes do with the frames around it. */
const CATCH_UP = { frames: 5000, bytes: 8 * 1024 * 1024 };
const FRAMES_AROUND = 1000;
/** A message is compared with others of its name that are this near. */
const NEIGHBOURHOOD = 16;
const NEIGHBOURS_EACH_WAY = 2;
/** A page ends early once it holds this much. */
const MAX_PAGE_BYTES = 32 * 1024 * 1024;

/** Splits ascending numbers where they are more than `gap` apart. */
function runsOf(frames: number[], gap: number): { first: number; last: number; frames: Set<number> }[] {
  const runs: ReturnType<typeof runsOf> = [];
  for (const frame of frames) {
    const run = runs.at(-1);
    if (run && frame - run.last <= gap) {
      run.last = frame;
      run.frames.add(frame);
    } else runs.push({ first: frame, last: frame, frames: new Set([frame]) });
  }
  return runs;
}

function payloadOf(
  frame: AnalysedFrame,
  packet: ReadMessage['joined'],
): Pick<Message, 'size' | 'text' | 'base64' | 'cut'> {
  const bytes = packet?.bytes ?? bytesOf(frame);
  const start = bytes.subarray(0, MAX_LISTED_MESSAGE_BYTES);
  const cut = isCut(frame) || start.length < bytes.length;
  const content = frame.text
    ? { text: new TextDecoder('utf-8', { ignoreBOM: true }).decode(start, { stream: cut }) }
    : { base64: Buffer.from(start).toString('base64') };
  return { size: packet?.size || sizeOf(frame), ...content, ...(cut && { cut }) };
}

function columnOf({ source, packets: [packet] }: ReadMessage, path: string): string | null {
  const found = [source.json, carriedBy(packet), packet?.body].map((root) => valueAt(root, path));
  const value = found.find((each) => each !== undefined);
  return value === undefined ? null : printValue(value);
}

/** Early enough for the run's neighbours, and for the first piece of each packet in it. */
function startFor(first: number, frames: Set<number>, index: MessageIndex): number {
  const starts = [...frames].map((frame) => index.startOf(frame));
  return Math.max(0, first - CATCH_UP.frames, Math.min(first - NEIGHBOURHOOD, ...starts));
}

async function indexAround(
  source: MessageSource,
  whole: GrowingIndex,
  first: number,
  last: number,
): Promise<GrowingIndex> {
  const near = new GrowingIndex(source, whole.opening, Math.max(0, first - FRAMES_AROUND));
  await near.extend(source, last + 1);
  await near.extend(source, last + FRAMES_AROUND, CATCH_UP.bytes);
  return near;
}

/** Describes the messages that end with `frames`, which ascend. `next` is the first for which there was no room. */
export async function describeMessages(
  source: MessageSource,
  whole: GrowingIndex,
  frames: number[],
  columns: string[] | undefined,
): Promise<{ items: Message[]; next: number | null }> {
  const { frameCount } = source.connection;
  if (frameCount - whole.end <= CATCH_UP.frames)
    await whole.extend(source, whole.end + CATCH_UP.frames, CATCH_UP.bytes);
  const items: Message[] = [];
  const byName = new Map<string, { fields: Field[]; item: Message | undefined }[]>();
  let room = MAX_PAGE_BYTES;

  for (const stretch of runsOf(frames, FRAMES_AROUND)) {
    // An index that is still being built may not have reached the replies.
    const needed = Math.min(stretch.last + FRAMES_AROUND, frameCount - 1);
    const { index, end } =
      whole.end > needed ? whole : await indexAround(source, whole, stretch.first, stretch.last);
    for (const run of runsOf([...stretch.frames], 2 * NEIGHBOURHOOD)) {
      const start = startFor(run.first, run.frames, index);
      const reader = source.reader(whole.opening, start);
      reader.skipAhead(false);
      const add = (frame: AnalysedFrame, read: ReadMessage): boolean => {
        const name = index.kindOf(frame.index)?.name ?? read.name;
        const item: Message | undefined = run.frames.has(frame.index)
          ? {
              frame: frame.index,
              time: frame.time,
              from: frame.from,
              ...payloadOf(frame, source.byPacket && !read.joined?.isPiece ? read.joined : undefined),
              name,
              error: read.error,
              ...index.linkOf(frame.index, end >= frameCount),
              preview: [],
              ...(columns && { columns: columns.map((path) => columnOf(read, path)) }),
              ...(read.heartbeat && { heartbeat: true }),
              ...(frame.injected && { injected: true }),
              ...(frame.payloadWithheld && { payloadWithheld: true }),
            }
          : undefined;
        const entry = { fields: fieldsToShow(read), item };
        if (!byName.get(`${frame.from} ${name}`)?.push(entry)) byName.set(`${frame.from} ${name}`, [entry]);
        if (item) {
          items.push(item);
          room -= Math.min(item.size, MAX_LISTED_MESSAGE_BYTES);
        }
        return room > 0;
      };
      if (room > 0)
        await source.scan(start, run.last + NEIGHBOURHOOD, (frame) =>
          source.withContent(frame, whole.opening.isPlain, (message) => {
            const beganEarlier = index.startOf(frame.index) < start;
            const place = beganEarlier ? { frame: frame.index, apart: true } : message.place;
            return add(frame, reader.read({ ...message, place }));
          }),
        );
    }
  }

  for (const alike of byName.values())
    for (const [at, { fields, item }] of alike.entries()) {
      const before = alike.slice(Math.max(0, at - NEIGHBOURS_EACH_WAY), at);
      const neighbours = [...before, ...alike.slice(at + 1, at + 1 + NEIGHBOURS_EACH_WAY)];
      if (item)
        item.preview = previewOf(
          fields,
          neighbours.map((other) => other.fields),
        );
    }
  const lastListed = items.at(-1)?.frame ?? 0;
  return { items, next: room > 0 ? null : (frames.find((frame) => frame > lastListed) ?? null) };
}
