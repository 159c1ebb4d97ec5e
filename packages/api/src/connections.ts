import { type Analysis, type CloseEventView, plural, type Side } from '@wstap/protocol';
import * as z from 'zod';
import { type Page, wholeNumber } from './paging.ts';
import type { Fault } from './workbench.ts';

export const SOURCES = [
  'tap',
  'demo',
  'har',
  'pcap',
  'client',
  'server',
  'replay',
  'proxy',
  'netlog',
  'mitmproxy',
  'playwright',
] as const;

/** The commands that record through a proxy of their own. */
export const PROXY_COMMANDS = ['run', 'browser'] as const;
export type ProxyCommand = (typeof PROXY_COMMANDS)[number];

export interface TlsDetails {
  version: string | null;
  cipher: string;
  /** The server's certificate. */
  certificate?: { subject: string; issuer: string; validTo: string; verified: boolean };
}

export interface HeaderChange {
  name: string;
  /** Null when the tap added the header. */
  from: string | null;
  to: string;
  /** The header is the response's, not the request's. */
  response?: true;
}

/** What the recording's source knows about a connection, beyond its bytes. */
export interface ConnectionContext {
  sessionId: string;
  source: (typeof SOURCES)[number];
  /** The command that it came by, where the source is that command's proxy. */
  via?: ProxyCommand;
  /** The name of the file that it was imported from. */
  file?: string;
  tapId: string | null;
  /** The wstap process that recorded it, by id and by name. */
  nodeId?: string;
  node?: string;
  addresses: Record<Side | 'tap', string | null>;
  /** For the hop to each side. */
  tls: Record<Side, TlsDetails | null>;
  /** When the TCP connection to the server was made, and when TLS was. */
  connectedAt: number | null;
  securedAt: number | null;
  /** How the request that the server got differs from the one that the client sent. */
  changes: HeaderChange[];
  /** The workbench's lasting faults that are on, and whether a breakpoint is. */
  faults?: Fault[];
  hasBreakpoint?: boolean;
  /** The side that is still connected, while the workbench keeps from it that its peer has gone. */
  unaware?: Side | null;
}

export const CLOSING_CALLS = ['close', 'terminate', 'destroy'] as const;

export interface StackFrame {
  /** The function's. Empty when it has none. */
  name: string;
  file: string;
  line: number;
  column: number;
  /** It is in the user's own code, not in a library or the runtime. */
  own: boolean;
}

export interface ClosingCall {
  call: (typeof CLOSING_CALLS)[number];
  /** Innermost first. */
  frames: StackFrame[];
}

/** What was observed inside the program at one end. */
export interface ProgramReport {
  closing?: ClosingCall;
  event?: CloseEventView;
  error?: string;
}

export interface Connection extends Analysis, ConnectionContext {
  id: string;
  reports?: Partial<Record<Side, ProgramReport>>;
  /** The call that began the ending. `location` is its first frame in the user's own code, as `src/socket.js:42`. */
  closedBy?: ClosingCall & { side: Side; location: string | null };
  /** What people have added. These are stored apart, and are left out while there are none. */
  pinned?: boolean;
  labels?: string[];
  noteCount?: number;
}

/** A HAR holds messages, and says nothing of frames. */
export const describeCount = ({ frameCount, fidelity }: Connection): string =>
  plural(frameCount, fidelity === 'messages' ? 'message' : 'frame');

export const HAR_HAS_NO_ENDING =
  'A HAR or a trace seldom says how a connection ended. Ask for a pcap, a NetLog with raw bytes, or for a recording made with wstap.';

export const connectionsQuery = z.object({
  limit: wholeNumber.min(1).default(100),
  cursor: z.string().optional(),
  filter: z.string().default(''),
  session: z.string().optional(),
  /** A name of the caller's choosing, under which `/api/searches` tells its progress. */
  search: z.string().max(100).optional(),
});

export interface ConnectionPage extends Page<Connection, string> {
  /** By connection id, the first frame that holds what was searched for. Left out when there is none. */
  hits?: Record<string, number>;
}

/** A listing of connections that is under way. */
export interface SearchProgress {
  name: string;
  searched: number;
  total: number;
}

export const framesQuery = z.object({
  start: wholeNumber.default(0),
  limit: wholeNumber.min(1).default(200),
  filter: z.string().default(''),
  /** In place of the one that would be chosen. */
  decoder: z.string().optional(),
  /** Exactly these frames, in place of `start` and `filter`. */
  indexes: z
    .string()
    .regex(/^\d+(,\d+){0,999}$/)
    .optional(),
});

export const decodedQuery = framesQuery.pick({ decoder: true });

export const matchesQuery = framesQuery.pick({ start: true, filter: true });

export interface FrameMatches {
  /** Frame numbers. */
  items: number[];
  /** The number of the first frame that was not looked at. */
  scannedTo: number;
}

export const payloadQuery = z.object({ view: z.enum(['frame', 'message', 'wire']).default('frame') });

export type PayloadView = z.infer<typeof payloadQuery>['view'];

export const sessionQuery = connectionsQuery.pick({ session: true });

/** What tells a connection from others at its URL, such as `ann /chat`. Empty if its messages do not say. */
export const describeParty = ({ conversation }: Pick<Connection, 'conversation'>): string =>
  [conversation?.who, conversation?.where].filter(Boolean).join(' ');
