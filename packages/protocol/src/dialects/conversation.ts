import type { CauseId } from '../endings/types.ts';
import type { Side } from '../side.ts';

/** Something that a side said in the application's own protocol, and that may explain an ending. */
export interface Remark {
  frame: number;
  time: number;
  /**
   * `refusal`: the protocol says that the conversation fails here. `goodbye`: it ends here, in good order.
   * `error`: something failed, and the conversation may go on.
   */
  kind: 'refusal' | 'goodbye' | 'error';
  /** The protocol's name for the message, such as CONNACK. */
  name: string;
  /** What it says, or what its code stands for. Empty if it says nothing. */
  words: string;
  /** The cause, where the protocol itself defines it. Otherwise the words decide. */
  cause?: CauseId;
  /** What to do about it, in the protocol's terms. */
  advice?: string;
  /** How many messages its sender sent after it. */
  followedBy: number;
}

/** A time limit that the protocol announces or prescribes. */
export interface Timer {
  /** The side that gives up when it runs out. */
  keeper: Side;
  /**
   * It counts from the last time that the keeper's peer sent anything (`silence`), from the peer's last
   * heartbeat (`heartbeat`), from the keeper's oldest unanswered heartbeat (`ping`), or from the `opening`.
   * With nothing sent yet, the first two count from the opening too.
   */
  since: 'silence' | 'heartbeat' | 'ping' | 'opening';
  ms: number;
  /** Where implementations differ in how long they wait, or check only now and then. */
  latestMs?: number;
  /** What the keeper waits for: "a ping", "connection_init". */
  awaits: string;
  /** How it is changed, with names in backticks. */
  setting: string;
  /** The frame that announced it. Without one, it is only the usual default. */
  frame?: number;
}

/** The largest message that a side has said it accepts. */
export interface SizeLimit {
  keeper: Side;
  bytes: number;
  /** The protocol's word for it, and how it is changed. Both have names in backticks. */
  announcedAs: string;
  setting: string;
  frame: number;
}

export interface MessageShape {
  frame: number;
  time: number;
  name: string | null;
  /** Equal for messages that differ only in numbers and ids. */
  digest: string;
  /** The one before it had the same digest. */
  likePrevious?: true;
}

/** What the messages of a connection add to a diagnosis. Digests are short hashes, and never the words. */
export interface Conversation {
  /** The id and the name of its dialect. */
  dialect: { id: string; label: string } | null;
  /** For each side, its last refusal or goodbye or, with neither, its last error. */
  remarks: Record<Side, Remark | null>;
  /** Those that are running. One that waits for an opening step goes when the step comes. */
  timers: Timer[];
  sizeLimits?: SizeLimit[];
  /** What tells it from others at its URL: the name that the client gave, and its first namespace or topic. */
  who?: string;
  where?: string;
  /** Who the client said it was. `exclusive`: the protocol allows one connection for each such identity. */
  identity?: { digest: string; label: string; exclusive: boolean; frame: number; time: number };
  /** Each side's last message that is no heartbeat. */
  lastMessages?: Record<Side, MessageShape | null>;
}
