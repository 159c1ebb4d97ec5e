import type { Remark, SizeLimit, Timer } from './conversation.ts';
import type { Message } from './message.ts';

/** `beat` expects no answer. */
export type HeartbeatRole = 'ping' | 'pong' | 'beat';

export interface HeartbeatMessage {
  protocol: string;
  role: HeartbeatRole;
}

/** Tells a heartbeat with no state and no parsing, from text that has one character for each byte. */
export interface HeartbeatPattern extends HeartbeatMessage {
  text: RegExp;
  /** Narrows a pattern that ordinary messages could match. */
  url?: RegExp;
}

/** It replaces an earlier one with the same `keeper` and `awaits`. An `ms` of 0 turns that one off. */
export type TimeLimit = Omit<Timer, 'frame'>;

/** Its words are as they were sent: whoever keeps them shortens them, and takes tokens out. */
export type Statement = Pick<Remark, 'kind' | 'words' | 'cause' | 'advice'>;

export interface Identity {
  /** It may be a secret, so only its digest is ever kept. */
  value: string;
  /** The part of it that is no secret, such as a user's name. */
  name?: string | undefined;
  label: string;
  exclusive: boolean;
}

/** A packet's part in a call. Two ids are the same only if their types and scopes are too. */
export interface Turn {
  /**
   * A `request` is owed a `reply`, and a `subscription` may never have one. A `part` is a reply that more may follow.
   * An `echo` only has an id: it is a reply if the peer used that id, and otherwise it may be a request.
   */
  role: 'request' | 'subscription' | 'reply' | 'part' | 'cancel' | 'echo';
  id: unknown;
  scope?: string;
  /** Its name is only the protocol's word for a reply, so it goes by its request's. */
  nameless?: boolean;
}

/** One of the protocol's own packets. All but the name is optional, so a new facet changes no dialect that lacks it. */
export interface Reading {
  name: string | null;
  heartbeat?: HeartbeatRole;
  remark?: Statement;
  /** Limits that it announces. */
  timers?: TimeLimit[];
  sizeLimit?: Omit<SizeLimit, 'keeper' | 'frame'> | undefined;
  /** Limits that start with it, and whose values are only the usual defaults. */
  usualTimers?: TimeLimit[];
  /** The opening step that it is, as the `awaits` of the timer that it stops. */
  step?: string;
  identity?: Identity;
  /** What it carries, where the text of its message is not that. */
  content?: string;
  /** What a reader knows it by, where that is not `name`. */
  title?: string;
  /** Where it goes, such as its topic. */
  address?: [key: string, value: string];
  /** What it says, without its envelope. */
  body?: unknown;
  /** A failure of its own call, which says nothing of the connection. */
  failure?: string;
  turn?: Turn;
}

export interface DialectName {
  id: string;
  label: string;
}

/** Reads one connection, and keeps what it must remember of it. */
export interface Reader {
  /** A message may complete no packet, or several. Malformed input gives what can be read, and never throws. */
  read(message: Message): Reading[];
  /** Limits that run from the opening, with their usual defaults. */
  usualTimers?: TimeLimit[];
  /** For a dialect that carries others: what it has turned out to carry. */
  carried?(): DialectName | null;
}

export interface Handshake {
  url: string;
  /** The one that the server accepted. Empty if there is none, or it is not known. */
  subprotocol: string;
}

/** An application protocol. */
export interface Dialect extends DialectName {
  /** Whether the handshake alone shows it. */
  claims?(handshake: Handshake): boolean;
  /** Whether one of the first messages shows it. */
  recognises(message: Message): boolean;
  heartbeats?: HeartbeatPattern[];
  /** `openInner` makes a reader for the messages that this dialect carries. */
  open(handshake: Handshake, openInner: () => Reader): Reader;
}
