import { bySide, type Side } from '../side.ts';
import { Calls, type Link } from './calls.ts';
import { Column } from './column.ts';
import { errorOf } from './message-reader.ts';
import type { ReadMessage } from './read-message.ts';

/** For each side. Messages with further names are listed as having none. */
const MAX_NAMES = 2000;
const FLAG = { error: 1, heartbeat: 2 };
const FLAGS = 4;

export interface Kind {
  name: string | null;
  from: Side;
  count: number;
  bytes: number;
}

/** What is known of each message from `firstFrame` on, without its bytes: its name, its failure and its call. */
export class MessageIndex {
  readonly kinds: Kind[] = [];
  readonly calls: Calls;
  messages = 0;
  errors = 0;
  private readonly places = bySide(() => new Map<string | null, number>());
  /** A place in `kinds` plus one, times FLAGS, plus the flags. */
  private readonly entries: Column;
  /** How many frames earlier a message's packet begins. */
  private readonly leads: Column;

  constructor(firstFrame = 0, seesReplies = true) {
    this.entries = new Column(firstFrame);
    this.leads = new Column(firstFrame);
    this.calls = new Calls(firstFrame, seesReplies);
  }

  get bytes(): number {
    return this.entries.bytes + this.leads.bytes + this.calls.bytes;
  }

  /** For a message that is not listed, since it only begins a packet. */
  addPiece(frame: number, { joined }: ReadMessage): void {
    if (joined && joined.firstFrame < frame) this.leads.set(frame, frame - joined.firstFrame);
  }

  add(frame: number, time: number, size: number, message: ReadMessage, diverted = false): void {
    this.addPiece(frame, message);
    const { from, packets, error, heartbeat } = message;
    let { name } = message;
    for (const packet of packets) {
      const { turn } = packet;
      if (!turn || packet.heartbeat) continue;
      const ownName =
        packets.length > 1 && turn.role !== 'echo' ? packet.title || packet.name : this.listed(from, name);
      const request = this.calls.add(
        turn,
        { frame, time, from, name: ownName, diverted },
        errorOf(packet) !== null,
      );
      const inherits = packet === packets[0] && !message.isNamedByUser && (turn.nameless || name === null);
      if (request && inherits) name = request.name ?? name;
    }
    const place = this.placeOf(from, this.listed(from, name));
    const kind = this.kinds[place] as Kind;
    kind.count++;
    kind.bytes += size;
    this.messages++;
    if (error !== null) this.errors++;
    this.entries.set(
      frame,
      (place + 1) * FLAGS + (error === null ? 0 : FLAG.error) + (heartbeat ? FLAG.heartbeat : 0),
    );
  }

  /** Undefined unless the frame ends a message. */
  kindOf(frame: number): Kind | undefined {
    return this.kinds[Math.floor(this.entries.get(frame) / FLAGS) - 1];
  }

  /** The frame from which its sender's messages must be read, for this one to make sense. */
  startOf(frame: number): number {
    return frame - this.leads.get(frame);
  }

  isError(frame: number): boolean {
    return (this.entries.get(frame) & FLAG.error) !== 0;
  }

  isHeartbeat(frame: number): boolean {
    return (this.entries.get(frame) & FLAG.heartbeat) !== 0;
  }

  isUnanswered(frame: number): boolean {
    const kind = this.kindOf(frame);
    return kind !== undefined && this.calls.isUnanswered(frame, kind.from, kind.name);
  }

  /** `isWhole`: every later message is in the index, so a reply that is not has not come. */
  linkOf(frame: number, isWhole = true): Link {
    const link = this.calls.linkOf(frame);
    if (isWhole && this.isUnanswered(frame)) link.reply ??= null;
    return link;
  }

  private listed(from: Side, name: string | null): string | null {
    return this.places[from].size < MAX_NAMES || this.places[from].has(name) ? name : null;
  }

  private placeOf(from: Side, name: string | null): number {
    const known = this.places[from].get(name);
    if (known !== undefined) return known;
    this.places[from].set(name, this.kinds.length);
    return this.kinds.push({ name, from, count: 0, bytes: 0 }) - 1;
  }
}
