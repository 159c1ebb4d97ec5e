import {
  ByteCollector,
  type DeflateSettings,
  type Diversion,
  isData,
  NO_BYTES,
  Opcode,
  RECORD_LIMITS,
  type Side,
} from '@wstap/protocol';
import type { EndpointEnd } from '../tap/endpoint.ts';
import type { FrameTracker } from '../tap/frame-tracker.ts';
import type { Detour, Relay } from '../tap/relay.ts';
import type { InterventionLog } from './intervention-log.ts';
import { type Handling, type Message, MessageGate, UNTOUCHED } from './message-gate.ts';
import { Outbox, type Parcel, sizeOf } from './outbox.ts';
import type { OpenEdges } from './packet-edges.ts';
import { PacketGatherer } from './packet-gatherer.ts';

/** With more than this waiting, the sender is no longer read. */
export const MAX_WAITING_BYTES = 8 * 1024 * 1024;

/** More than any valid control frame has. */
const MAX_OVERTAKING_BYTES = 256;

/** What a lane needs of its connection. */
export interface LaneHost {
  /** Whether anything is set that every frame must be looked at for. */
  watching: boolean;
  silenced: boolean;
  swallows(from: Side, opcode: number): boolean;
  /** Whether there is a breakpoint or a rule, which needs whole messages. */
  inspects: boolean;
  /** Set while a rule or the breakpoint needs whole packets, which may span messages. */
  packetEdges: OpenEdges | null;
  /** No message can be judged until it resolves. */
  preparing: Promise<void> | null;
  /** `lead` is the earlier pieces of its packet. */
  judge(from: Side, message: Message, lead: Message[]): Handling;
  log: InterventionLog;
  recordEnd(from: Side, end: EndpointEnd): void;
  history(from: Side): Promise<Uint8Array | null>;
  frameEnded(): void;
  /** The message that ends with `frame` is about to be handled so. */
  judged(frame: number, handling: Handling): void;
  /** A message cannot be read, so the breakpoint must go. If the lane has `diverged`, so must the connection. */
  giveUp(diverged: boolean): void;
  /** No later message can be inflated, so the rules must go too. */
  lostHistory(): void;
}

interface Injection {
  bytes: Uint8Array;
  author: string;
  /** Data waits for the end of a fragmented message, and a control frame only for the end of a frame. */
  isData: boolean;
  /** The last frame of the message that it answers. */
  replaces?: number;
  sent?(): void;
}

function diversionOf({ holders, delayMs, decision }: Handling): Diversion | null {
  if (holders.length === 0 && decision.action !== 'release') return 'withheld';
  return holders.length > 0 || delayMs > 0 ? 'held' : null;
}

/** One direction of a connection while the workbench interferes with it. It steps out of the way when it can. */
export class Lane implements Detour {
  readonly gate: MessageGate;
  readonly outbox: Outbox;
  /** Whole frames of the message being gathered, and of the earlier pieces of its packet. */
  private gatheredFrames = 0;
  private leadFrames = 0;
  private packet: PacketGatherer | null = null;
  /** What happens to the frame in flight. */
  private fate: 'pass' | 'queue' | 'overtake' | 'swallow' | 'gather' = 'pass';
  /** A frame that overtakes goes out in one piece, or a release could land in the middle of it. */
  private readonly overtaking = new ByteCollector(Number.POSITIVE_INFINITY);
  private readonly gathered = new ByteCollector(Number.POSITIVE_INFINITY);

  private gathering = false;
  private injections: Injection[] = [];
  /** What arrives while the next message cannot be judged. */
  private stash: Parcel[] | null = null;
  /** The next message waits for it, since its sender is not reading what rules have answered. */
  private answersRead: Promise<void> | null = null;
  private awaitingRoom: (() => void)[] = [];

  constructor(
    private readonly from: Side,
    private readonly relay: Relay,
    private readonly tracker: FrameTracker,
    deflate: DeflateSettings | null,
    private readonly host: LaneHost,
  ) {
    this.outbox = new Outbox(relay, from, () => this.settle());
    this.gate = new MessageGate(from, deflate, {
      pass: (parcel) => {
        if (!(parcel instanceof Uint8Array && this.isClosed)) this.outbox.add(parcel);
      },
      replace: (bytes, author, original) => {
        if (!this.isClosed) this.send(bytes, author, original);
      },
      drained: () => this.settle(),
    });
  }

  get unrecordedFrames(): number {
    return this.gatheredFrames + this.leadFrames;
  }

  get injectedBytes(): number {
    return this.injections.reduce((sum, { bytes }) => sum + sizeOf(bytes), this.outbox.bytes);
  }

  /** A Close was injected in the sender's name, and no message may follow it. */
  get isClosed(): boolean {
    return this.host.swallows(this.from, Opcode.TEXT);
  }

  private get isFull(): boolean {
    return this.relay.isBlocked(this.from) || this.injectedBytes > MAX_WAITING_BYTES;
  }

  /** Takes no further message while `answers`, the opposite lane, is full. */
  keepPaceWith(answers: Lane): void {
    if (answers.isFull) this.answersRead ??= new Promise((resolve) => answers.awaitingRoom.push(resolve));
  }

  unblocked(): void {
    this.settle();
  }

  inject(injection: Injection): void {
    this.injections.push(injection);
    this.sendInjections();
    this.settle();
  }

  data(bytes: Uint8Array): void {
    let at = 0;
    while (at < bytes.length && !this.stash) {
      if (this.tracker.atBoundary && !this.beginFrame((bytes[at] ?? 0) & 0x0f)) break;
      const end = this.tracker.advance(bytes, at);
      this.take(bytes.subarray(at, end), this.tracker.atBoundary);
      at = end;
      if (!this.tracker.atBoundary) continue;
      this.sendInjections();
      this.host.frameEnded();
    }
    if (at < bytes.length) this.stash?.push(bytes.subarray(at));
    this.settle();
  }

  end(end: EndpointEnd): void {
    if (this.stash) {
      this.stash.push(end);
      return;
    }
    this.passLead();
    if (this.gathering) this.passGathered();
    this.host.recordEnd(this.from, end);
    this.gate.addParcel(end);
  }

  /** Call after any change. Takes the direction over or gives it back, and slows the sender when full. */
  settle(): void {
    const { gate, outbox, host, stash } = this;
    if (this.awaitingRoom.length > 0 && !this.isFull) for (const go of this.awaitingRoom.splice(0)) go();
    if (this.packet && !host.packetEdges) this.forgetPacket();
    const midFrame = !this.tracker.atBoundary && this.fate !== 'pass';
    const busy =
      host.watching ||
      midFrame ||
      this.gathering ||
      stash ||
      this.injections.length > 0 ||
      this.awaitingRoom.length > 0 ||
      gate.diverged ||
      !gate.empty ||
      !outbox.idle;
    this.relay.detours[this.from] = busy ? this : null;
    if (!busy) {
      this.fate = 'pass';
      gate.setHistory(null);
    }
    this.relay.throttle(this.from, stash !== null || gate.bytes + outbox.bytes > MAX_WAITING_BYTES);
  }

  /** Returns false when the frame has to wait. */
  private beginFrame(opcode: number): boolean {
    if (isData(opcode) && !this.tracker.inMessage) {
      const ready = this.answersRead ?? this.host.preparing;
      this.answersRead = null;
      if (ready) {
        void this.waitFor(ready);
        return false;
      }
      const wanted = this.host.inspects || this.gate.diverged;
      if (wanted && this.tracker.messages === 0) this.gate.setHistory(NO_BYTES);
      if (wanted && this.gate.needsHistory) {
        void this.waitFor(this.fetchHistory());
        return false;
      }
      this.gathering = wanted;
      const { packetEdges } = this.host;
      if (packetEdges)
        this.packet ??= new PacketGatherer(packetEdges(this.tracker.messages > 0), () =>
          this.abandonPacket(),
        );
      if (!wanted) this.gate.setHistory(null);
    }
    if (opcode === Opcode.CLOSE || (isData(opcode) && !this.gathering)) this.forgetPacket();
    if (this.host.swallows(this.from, opcode)) this.fate = 'swallow';
    else if (isData(opcode)) this.fate = this.gathering ? 'gather' : 'queue';
    // Pings and Pongs overtake held messages, so that a breakpoint does not time the connection out.
    else this.fate = opcode === Opcode.CLOSE || this.gate.empty ? 'queue' : 'overtake';
    return true;
  }

  private take(piece: Uint8Array, endsFrame: boolean): void {
    if (this.fate === 'gather') {
      this.gathered.append(piece);
      this.gatheredFrames += Number(endsFrame);
      if (endsFrame && !this.tracker.inMessage) this.endMessage();
      else if (this.gathered.length > RECORD_LIMITS.messageBytes) this.passUnread();
      return;
    }
    this.host.log.record(
      this.from,
      piece,
      this.fate === 'swallow' ? 'withheld' : this.host.silenced ? 'held' : null,
    );
    if (this.fate === 'queue') this.gate.addParcel(piece);
    else if (this.fate === 'pass') this.outbox.add(piece);
    else if (this.fate === 'overtake') this.overtake(piece, endsFrame);
  }

  private overtake(piece: Uint8Array, endsFrame: boolean): void {
    this.overtaking.append(piece);
    if (endsFrame) this.outbox.add(this.overtaking.take());
    else if (this.overtaking.length > MAX_OVERTAKING_BYTES) {
      this.gate.addParcel(this.overtaking.take());
      this.fate = 'queue';
    }
  }

  private endMessage(): void {
    const message = this.gate.read(this.gathered.bytes);
    if (!message) {
      this.passUnread();
      return;
    }
    const next = this.packet?.add(message) ?? 'judge';
    if (next === 'kept') {
      this.keepPiece();
      return;
    }
    const lead = this.packet?.take() ?? [];
    const handling = next === 'pass' ? UNTOUCHED : this.host.judge(this.from, message, lead);
    // An edit replaces only the last piece.
    const forLead =
      handling.decision.action === 'edit' ? { ...handling, decision: UNTOUCHED.decision } : handling;
    this.recordLead(lead, diversionOf(forLead), diversionOf(forLead) ? handling.mark : undefined);
    const frame = this.recordGathered(diversionOf(handling), handling.mark);
    this.host.judged(frame, handling);
    this.gate.addMessage(message, frame, handling, lead);
  }

  private keepPiece(): void {
    this.gathered.take();
    this.gathering = false;
    this.leadFrames += this.gatheredFrames;
    this.gatheredFrames = 0;
    if (this.packet?.isOverfull) this.abandonPacket();
  }

  private abandonPacket(): void {
    this.passLead();
    this.host.log.act(
      'wstap',
      'Pass over the rules, since a packet is too long or too slow to wait for',
      'alters',
    );
  }

  private forgetPacket(): void {
    this.passLead();
    this.packet = null;
  }

  private passLead(): void {
    const lead = this.packet?.take() ?? [];
    const frame = this.recordLead(lead, null);
    const last = lead.pop();
    if (last) this.gate.addMessage(last, frame, UNTOUCHED, lead);
  }

  private recordLead(lead: Message[], diverted: Diversion | null, mark?: string): number {
    if (lead.length === 0) return -1;
    this.leadFrames = 0;
    return this.record(Buffer.concat(lead.map(({ wire }) => wire)), diverted, mark);
  }

  private passUnread(): void {
    this.forgetPacket();
    this.host.giveUp(this.gate.diverged);
    if (!this.gate.diverged) this.gate.setHistory(null);
    this.passGathered();
  }

  private passGathered(): void {
    const { bytes } = this.gathered;
    this.recordGathered(null);
    this.gate.addParcel(bytes);
    this.fate = 'queue';
  }

  private recordGathered(diverted: Diversion | null, mark?: string): number {
    this.gatheredFrames = 0;
    this.gathering = false;
    return this.record(this.gathered.take(), diverted, mark);
  }

  private record(bytes: Uint8Array, diverted: Diversion | null, mark?: string): number {
    return this.host.log.record(this.from, bytes, diverted ?? (this.host.silenced ? 'held' : null), mark);
  }

  private async fetchHistory(): Promise<void> {
    const history = await this.host.history(this.from);
    if (history) this.gate.setHistory(history);
    else this.host.lostHistory();
  }

  private async waitFor(ready: Promise<void>): Promise<void> {
    this.stash = [];
    await ready;
    const { stash } = this;
    this.stash = null;
    for (const parcel of stash) {
      if (parcel instanceof Uint8Array) this.data(parcel);
      else this.end(parcel);
    }
    this.settle();
  }

  private sendInjections(): void {
    if (this.injections.length === 0 || !this.tracker.atBoundary) return;
    const isDue = (injection: Injection): boolean => !injection.isData || !this.tracker.inMessage;
    const due = this.injections.filter(isDue);
    this.injections = this.injections.filter((injection) => !isDue(injection));
    for (const { bytes, author, replaces, sent } of due) {
      this.send(bytes, author, replaces);
      sent?.();
    }
  }

  private send(bytes: Uint8Array, author: string, replaces?: number): void {
    this.host.log.recordInjected(this.from, bytes, author, replaces);
    this.outbox.add(bytes);
  }
}
