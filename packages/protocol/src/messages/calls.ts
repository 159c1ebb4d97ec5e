import type { Turn } from '../dialects/dialect.ts';
import { isId } from '../dialects/echoed-ids.ts';
import { bySide, peerOf, SIDES, type Side } from '../side.ts';
import { Column } from './column.ts';

/** For each side. Past this many, the calls that were made longest ago are no longer waited for. */
const MAX_REMEMBERED = 50_000;
/** Ids that have never been echoed are likely a feed's, and fewer are kept. */
const MAX_UNPROVEN = 2000;
const MAX_WAITING_ON_ONE_ID = 100;

export interface Link {
  replyTo?: number;
  reply?: number | null;
  latencyMs?: number;
}

export interface Sent {
  frame: number;
  time: number;
  from: Side;
  name: string | null;
  /** It was held or withheld, so it may never reach the peer. */
  diverted?: boolean | undefined;
}

interface Call extends Sent {
  role: Turn['role'];
  state: 'waiting' | 'answered' | 'failed';
  /** One that was made with the same id while this one was waiting. */
  next?: Call;
}

type Tally = { waiting: number; answered: number };

/** One side's calls. Two generations bound the memory, with nothing to do for each call that is forgotten. */
class Caller {
  /** Of the messages that only may be requests: in all, and by name. */
  readonly echoes: Tally = { waiting: 0, answered: 0 };
  readonly echoesByName = new Map<string | null, Tally>();
  private recent = new Map<unknown, Call>();
  private older = new Map<unknown, Call>();

  get(key: unknown): Call | undefined {
    return this.recent.get(key) ?? this.older.get(key);
  }

  set(key: unknown, call: Call): void {
    const limit = call.role === 'echo' && this.echoes.answered === 0 ? MAX_UNPROVEN : MAX_REMEMBERED;
    if (this.recent.size >= limit) [this.older, this.recent] = [this.recent, new Map()];
    this.recent.set(key, call);
  }

  delete(key: unknown): void {
    this.recent.delete(key);
    this.older.delete(key);
  }

  countEcho(name: string | null, waiting: number, answered: number): void {
    const named = this.echoesByName.get(name) ?? { waiting: 0, answered: 0 };
    this.echoesByName.set(name, named);
    for (const tally of [this.echoes, named]) {
      tally.waiting += waiting;
      tally.answered += answered;
    }
  }
}

const keyOf = ({ id, scope }: Turn): unknown => (scope === undefined ? id : `${scope} ${typeof id} ${id}`);

/** Links requests to their replies, in both directions. */
export class Calls {
  private readonly callers = bySide(() => new Caller());
  private readonly counts = { answered: 0, failed: 0, waiting: 0 };
  /** These two hold a frame's number plus one. */
  private readonly replies: Column;
  private readonly requests: Column;
  private readonly latencies: Column;
  /** How many of a message's calls wait. Those that only may be calls count below zero. */
  private readonly waiting: Column;
  /** By frame: those that may yet be withdrawn. */
  private readonly diverted = new Map<number, Call[]>();

  /** `seesReplies` is false for a recording of one direction, where no call can be said to be unanswered. */
  constructor(
    firstFrame: number,
    private readonly seesReplies = true,
  ) {
    this.replies = new Column(firstFrame);
    this.requests = new Column(firstFrame);
    this.latencies = new Column(firstFrame);
    this.waiting = new Column(firstFrame);
  }

  get bytes(): number {
    return this.replies.bytes + this.requests.bytes + this.latencies.bytes + this.waiting.bytes;
  }

  /** Returns the request that the packet answers or cancels. */
  add(turn: Turn, sent: Sent, failed: boolean): Sent | undefined {
    if (!this.seesReplies || !isId(turn.id)) return undefined;
    const { role } = turn;
    const key = keyOf(turn);
    if (role === 'cancel') return this.cancel(key, sent.from);
    const peer = this.callers[peerOf(sent.from)];
    const call = role === 'request' || role === 'subscription' ? undefined : peer.get(key);
    if (!call) {
      if (role !== 'reply' && role !== 'part') this.open(key, role, sent);
      return undefined;
    }
    this.answer(call, sent, failed);
    if (call.next && (role !== 'part' || call.role === 'echo')) peer.set(key, call.next);
    else if (role === 'reply') peer.delete(key);
    return call;
  }

  /** The message's calls never reached the peer, which owes them nothing. A rule's reply still links to them. */
  withdraw(frame: number): void {
    for (const call of this.diverted.get(frame) ?? []) this.excuse(call);
    this.diverted.delete(frame);
  }

  totals(): { answered: number; failed: number; unanswered: number } {
    const { answered, failed, waiting } = this.counts;
    let unanswered = waiting;
    for (const from of SIDES)
      for (const [name, tally] of this.callers[from].echoesByName)
        if (this.expectsEcho(from, name)) unanswered += tally.waiting;
    return { answered, failed, unanswered };
  }

  isUnanswered(frame: number, from: Side, name: string | null): boolean {
    const waiting = this.waiting.get(frame);
    return waiting > 0 || (waiting < 0 && this.expectsEcho(from, name));
  }

  linkOf(frame: number): Link {
    const [reply, request] = [this.replies.get(frame), this.requests.get(frame)];
    const latency = this.latencies.get(frame);
    const link: Link = {};
    if (request) link.replyTo = request - 1;
    if (reply) link.reply = reply - 1;
    if (latency) link.latencyMs = Math.round((latency - 1) * 1000) / 1000;
    return link;
  }

  /** An id makes a call only where others of that name are answered by it, or most of what the client sends is. */
  private expectsEcho(from: Side, name: string | null): boolean {
    const { echoes, echoesByName } = this.callers[from];
    if (echoesByName.get(name)?.answered) return true;
    return from === 'client' && echoes.answered > 0 && echoes.answered >= echoes.waiting;
  }

  private open(key: unknown, role: Turn['role'], { frame, time, from, name, diverted }: Sent): void {
    const call: Call = { frame, time, from, name, role, state: 'waiting' };
    const caller = this.callers[from];
    this.countWaiting(call, 1);
    if (diverted) this.keepDiverted(call);
    let last = caller.get(key);
    for (let place = 0; last?.next && place < MAX_WAITING_ON_ONE_ID; place++) last = last.next;
    if (last?.state === 'waiting' && last.role !== 'subscription' && !last.next) last.next = call;
    else caller.set(key, call);
  }

  private cancel(key: unknown, from: Side): Call | undefined {
    const call = this.callers[from].get(key);
    if (call) this.excuse(call);
    return call;
  }

  /** It is owed nothing now, though a reply may still come. */
  private excuse(call: Call): void {
    if (call.state !== 'waiting') return;
    this.countWaiting(call, -1);
    call.role = 'subscription';
  }

  private keepDiverted(call: Call): void {
    const { diverted } = this;
    if (!diverted.get(call.frame)?.push(call)) diverted.set(call.frame, [call]);
    if (diverted.size > MAX_UNPROVEN) diverted.delete(diverted.keys().next().value ?? -1);
  }

  private answer(call: Call, { frame, time }: Sent, failed: boolean): void {
    if (!this.requests.get(frame)) this.requests.set(frame, call.frame + 1);
    if (call.state === 'waiting') {
      this.countWaiting(call, -1);
      if (call.role === 'echo') this.callers[call.from].countEcho(call.name, 0, 1);
      if (!this.replies.get(call.frame)) this.replies.set(call.frame, frame + 1);
      for (const end of [call.frame, frame])
        if (!this.latencies.get(end)) this.latencies.set(end, Math.max(0, time - call.time) + 1);
    } else this.counts[call.state]--;
    call.state = failed || call.state === 'failed' ? 'failed' : 'answered';
    this.counts[call.state]++;
  }

  private countWaiting({ role, frame, from, name }: Call, change: number): void {
    if (role === 'subscription') return;
    if (role === 'echo') this.callers[from].countEcho(name, change, 0);
    else this.counts.waiting += change;
    this.waiting.set(frame, this.waiting.get(frame) + (role === 'echo' ? -change : change));
  }
}
