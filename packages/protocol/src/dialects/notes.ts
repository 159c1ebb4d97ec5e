import type { FrameMark } from '../analysis/types.ts';
import { bySide, SIDES, type Side } from '../side.ts';
import type { Conversation, Remark, SizeLimit, Timer } from './conversation.ts';
import type { DialectName, Reading, Statement, TimeLimit } from './dialect.ts';
import type { Message } from './message.ts';
import { digestOf, digestOfShape, quote } from './words.ts';

const MAX_NAME_LENGTH = 60;
/** Remarks this close together are one act, such as an error and the goodbye that follows from it. */
const ONE_ACT = { messages: 2, ms: 2000 };

/** Where a message stands in its connection, and among its sender's messages. */
export interface Place extends FrameMark {
  ordinal: number;
}

type Said = Statement & Place & { name: string };

type LastMessage = FrameMark & { name: string | null; content: string; isCut: boolean };

/** Which of a side's remarks explains more. */
function moreTelling(earlier: Said | null, later: Said): Said {
  if (!earlier) return later;
  if (later.kind === 'error') return earlier.kind === 'error' ? later : earlier;
  const isOneAct =
    later.ordinal - earlier.ordinal <= ONE_ACT.messages && later.time - earlier.time <= ONE_ACT.ms;
  if (!isOneAct) return later;
  if (earlier.kind === 'refusal' && earlier.cause && later.kind === 'goodbye') return earlier;
  if (later.words) return earlier.kind === 'refusal' && later.kind === 'goodbye' ? earlier : later;
  return later.cause
    ? { ...later, words: earlier.words }
    : { ...earlier, kind: strongerKind(earlier, later) };
}

const strongerKind = (earlier: Said, later: Said): Said['kind'] =>
  earlier.kind === 'error' ? later.kind : earlier.kind;

/** Gathers, from the readings of one connection, the little that is stored with it. */
export class Notes {
  private readonly remarks = bySide((): Said | null => null);
  private readonly last = bySide((): LastMessage | null => null);
  private readonly beforeLast = bySide((): LastMessage | null => null);
  private timers: Timer[] = [];
  private identity: Conversation['identity'];
  private readonly given: Pick<Conversation, 'who' | 'where' | 'sizeLimits'> = {};

  noteRemark({ name, remark }: Reading, from: Side, { frame, time, ordinal }: Place): void {
    if (!remark) return;
    const said = { ...remark, name: name ?? remark.kind, frame, time, ordinal };
    this.remarks[from] = moreTelling(this.remarks[from], said);
  }

  /** Notes all but its remark. */
  noteCourse(reading: Reading, message: Message, { frame, time }: Place): void {
    const { name, heartbeat, step, timers, usualTimers, identity, content, address, sizeLimit } = reading;
    if (step) this.timers = this.timers.filter(({ since, awaits }) => since !== 'opening' || awaits !== step);
    if (usualTimers) this.setTimers(usualTimers);
    if (timers) this.setTimers(timers.map((timer) => ({ ...timer, frame })));
    if (identity && !this.identity && message.from === 'client') {
      const { value, label, exclusive } = identity;
      this.identity = { digest: digestOf(value), label, exclusive, frame, time };
      if (identity.name) this.given.who = quote(identity.name, MAX_NAME_LENGTH);
    }
    if (sizeLimit) this.noteSizeLimit({ ...sizeLimit, keeper: message.from, frame });
    if (heartbeat) return;
    if (address?.[1]) this.given.where ??= quote(address[1], MAX_NAME_LENGTH);
    const { from, text, missing } = message;
    this.beforeLast[from] = this.last[from];
    this.last[from] = { name, content: content ?? text, isCut: missing > 0, frame, time };
  }

  setTimers(timers: (Timer | TimeLimit)[]): void {
    const isReplaced = (old: Timer): boolean =>
      timers.some(({ keeper, awaits }) => keeper === old.keeper && awaits === old.awaits);
    this.timers = [...this.timers.filter((old) => !isReplaced(old)), ...timers.filter(({ ms }) => ms > 0)];
  }

  /** For when the steps that `side` owes may have come unread. */
  forgetStepsOf(side: Side): void {
    this.timers = this.timers.filter(({ since, keeper }) => since !== 'opening' || keeper === side);
  }

  /** Undefined when there is nothing to say. The last messages matter only to a connection that has `ended`. */
  describe(
    dialect: DialectName | null,
    sent: Record<Side, number>,
    ended: boolean,
  ): Conversation | undefined {
    const { timers, identity } = this;
    const hasLast = ended && SIDES.some((side) => this.last[side]);
    if (!dialect && !identity && !hasLast && SIDES.every((side) => !this.remarks[side])) return undefined;
    return {
      dialect,
      remarks: bySide((side) => this.remarkOf(side, sent[side])),
      timers,
      ...this.given,
      ...(identity && { identity }),
      ...(hasLast && { lastMessages: bySide((side) => this.lastMessageOf(side)) }),
    };
  }

  private noteSizeLimit(limit: SizeLimit): void {
    const others = this.given.sizeLimits?.filter(({ keeper }) => keeper !== limit.keeper) ?? [];
    this.given.sizeLimits = [...others, limit];
  }

  private remarkOf(side: Side, sent: number): Remark | null {
    const said = this.remarks[side];
    if (!said) return null;
    const { frame, time, kind, name, words, cause, advice, ordinal } = said;
    return {
      frame,
      time,
      kind,
      name: quote(name, MAX_NAME_LENGTH),
      words: quote(words),
      ...(cause && { cause }),
      ...(advice && { advice }),
      followedBy: sent - ordinal,
    };
  }

  private lastMessageOf(side: Side): NonNullable<Conversation['lastMessages']>[Side] {
    const last = this.last[side];
    if (!last) return null;
    const { content, isCut, name, frame, time } = last;
    const digest = digestOfShape(content, isCut);
    const before = this.beforeLast[side];
    const likePrevious = before !== null && digestOfShape(before.content, before.isCut) === digest;
    return {
      digest,
      name: name && quote(name, MAX_NAME_LENGTH),
      frame,
      time,
      ...(likePrevious && { likePrevious }),
    };
  }
}
