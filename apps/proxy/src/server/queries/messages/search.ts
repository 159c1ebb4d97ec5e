import { type MessageRows, type MessageSubject, messageFilter, needsOf } from '@wstap/api';
import { type AnalysedFrame, bySide, decodeUtf8 } from '@wstap/protocol';
import type { Kind, MessageIndex } from '@wstap/protocol/messages';
import { StoredFrameSubject } from '../frame-subject.ts';
import type { GrowingIndex } from './indexes.ts';
import { bytesOf, type MessageSource } from './source.ts';

const MAX_ROWS = 200_000;
/** Of the pieces before a packet's last, this much is searched. */
const MAX_LEAD_LENGTH = 1024 * 1024;

class StoredMessageSubject extends StoredFrameSubject implements MessageSubject {
  /** What a binary message holds. */
  decoded: string | null = null;

  constructor(
    url: string,
    private readonly index: MessageIndex,
  ) {
    super(url);
  }

  override text(): string {
    return this.decoded ?? super.text();
  }

  override isHeartbeat(): boolean {
    const { index } = this.frame;
    return this.index.kindOf(index) ? this.index.isHeartbeat(index) : super.isHeartbeat();
  }

  name(): string | null {
    return this.index.kindOf(this.frame.index)?.name ?? null;
  }

  isError(): boolean {
    return this.index.isError(this.frame.index);
  }

  isUnanswered(): boolean {
    return this.index.isUnanswered(this.frame.index);
  }

  latencyMs(): number | null {
    return this.index.linkOf(this.frame.index).latencyMs ?? null;
  }
}

/** The numbers of up to `limit` messages that match. */
export async function findMessages(
  source: MessageSource,
  whole: GrowingIndex,
  { start, filter, limit }: { start: number; filter: string; limit: number },
  end = Number.POSITIVE_INFINITY,
): Promise<{ frames: number[]; scannedTo: number }> {
  const test = messageFilter(filter);
  const needs = needsOf(filter);
  const joins = source.byPacket && whole.opening.joinsPieces;
  const reads = needs.reading || joins;
  if (reads) await whole.extend(source);
  const subject = new StoredMessageSubject(source.connection.url, whole.index);
  const frames: number[] = [];
  const judge = (decoded: string | null): boolean => {
    subject.decoded = decoded;
    return !test(subject) || frames.push(subject.frame.index) < limit;
  };
  const leads = bySide(() => '');
  const judgePacket = (frame: AnalysedFrame): boolean => {
    const { from, index, injected } = frame;
    const isPiece = !whole.index.kindOf(index);
    const lead = injected ? '' : leads[from];
    const text = needs.content ? lead + decodeUtf8(bytesOf(frame)) : null;
    if (!injected) leads[from] = isPiece && text ? text.slice(0, MAX_LEAD_LENGTH) : '';
    return isPiece || judge(text);
  };
  const scannedTo = await source.scan(start, reads ? Math.min(end, whole.end) : end, (frame) => {
    subject.frame = frame;
    if (joins) return judgePacket(frame);
    if (frame.text || !needs.content) return judge(null);
    return source.withContent(frame, true, ({ payload }) =>
      judge(typeof payload === 'string' ? payload : decodeUtf8(payload)),
    );
  });
  return { frames, scannedTo };
}

export async function listRows(
  source: MessageSource,
  whole: GrowingIndex,
  { start, filter }: { start: number; filter: string },
): Promise<MessageRows> {
  messageFilter(filter);
  await whole.extend(source);
  const { index, end } = whole;
  const { frames, scannedTo } = await findMessages(source, whole, { start, filter, limit: MAX_ROWS }, end);
  const kinds: MessageRows['kinds'] = [];
  const places = { notable: new Map<Kind, number>(), ordinary: new Map<Kind, number>() };
  const kindOf = frames.map((frame) => {
    const kind = index.kindOf(frame) as Kind;
    const notable = index.isError(frame) || index.isUnanswered(frame);
    const known = notable ? places.notable : places.ordinary;
    if (!known.has(kind)) known.set(kind, kinds.push({ name: kind.name, from: kind.from, notable }) - 1);
    return known.get(kind) ?? 0;
  });
  const isLast = frames.length < MAX_ROWS;
  return {
    frames,
    kindOf,
    kinds,
    scannedTo: isLast ? Math.max(scannedTo, source.connection.frameCount) : scannedTo,
  };
}
