import { RECORD_LIMITS } from '@wstap/protocol';
import type { Message } from './message-gate.ts';
import type { PacketEdges } from './packet-edges.ts';

const MAX_PIECES = 10_000;
/** A sender that pauses this long in the middle of a packet is not waited for. */
const MAX_PAUSE_MS = 2000;

/** Keeps the messages of a packet until it ends, since dropping only some would corrupt the stream. */
export class PacketGatherer {
  private pieces: Message[] = [];
  private bytes = 0;
  /** The start of this packet has been passed on, so the rest must be. */
  private isAbandoned = false;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly edges: PacketEdges,
    private readonly onPause: () => void,
  ) {}

  get isOverfull(): boolean {
    return this.bytes > RECORD_LIMITS.messageBytes || this.pieces.length > MAX_PIECES;
  }

  /** What is to be done with the message. One that is `kept` is given back by `take`. */
  add(message: Message): 'kept' | 'judge' | 'pass' {
    const { isAbandoned, edges } = this;
    edges.push(message.content);
    this.isAbandoned &&= edges.midPacket;
    if (isAbandoned) return 'pass';
    if (!edges.midPacket) return 'judge';
    this.pieces.push(message);
    this.bytes += message.wire.length + message.content.length;
    this.timer = this.timer?.refresh() ?? setTimeout(this.onPause, MAX_PAUSE_MS).unref();
    return 'kept';
  }

  take(): Message[] {
    const { pieces } = this;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.pieces = [];
    this.bytes = 0;
    this.isAbandoned = this.edges.midPacket;
    return pieces;
  }
}

/** The packet as filters see it. */
export const asOneMessage = (lead: Message[], last: Message): Message =>
  lead.length === 0
    ? last
    : { ...last, content: Buffer.concat([...lead, last].map(({ content }) => content)) };
