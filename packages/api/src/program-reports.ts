import { bySide, type CloseEventView, headerValue, SIDES, type Side } from '@wstap/protocol';
import * as z from 'zod';
import { CLOSING_CALLS, type Connection, type ProgramReport, type StackFrame } from './connections.ts';

export const MAX_STACK_LENGTH = 32_768;
export const MAX_ERROR_LENGTH = 4096;

/** What a program says of its own end of a connection. */
export const clientReport = z.object({
  /** The connection's Sec-WebSocket-Key. */
  key: z.string().min(1).max(200),
  side: z.enum(SIDES).default('client'),
  call: z.enum(CLOSING_CALLS).optional(),
  /** As V8 writes it. */
  stack: z.string().max(MAX_STACK_LENGTH).optional(),
  /** Paths in the stack are made relative to this folder. */
  cwd: z.string().max(4096).optional(),
  event: z
    .object({ code: z.int().min(0).max(65_535), reason: z.string().max(1024), wasClean: z.boolean() })
    .optional(),
  error: z.string().max(MAX_ERROR_LENGTH).optional(),
});
export type ClientReport = z.input<typeof clientReport>;

export type ProgramReports = NonNullable<Connection['reports']>;

export const keyOf = ({ handshake }: Pick<Connection, 'handshake'>): string | undefined =>
  headerValue(handshake.request?.headers ?? [], 'sec-websocket-key') ?? undefined;

export const locationOf = ({ file, line }: StackFrame): string => `${file}:${line}`;

/** What was said first stands: a later call or error is a consequence of the first. */
export function mergeReports(earlier: ProgramReports | undefined, later: ProgramReports): ProgramReports {
  const merged = { ...earlier };
  for (const side of SIDES) if (later[side]) merged[side] = { ...later[side], ...earlier?.[side] };
  return merged;
}

export const withReports = (connection: Connection, added: ProgramReports): Connection =>
  withCloser(withObservedEvents({ ...connection, reports: mergeReports(connection.reports, added) }));

/** The real events go into the ending itself, so that whatever lists, filters or counts it goes by them. */
function withObservedEvents(connection: Connection): Connection {
  const { ending, reports } = connection;
  if (!ending) return connection;
  const sides = bySide((side) => {
    const event = reports?.[side]?.event;
    return event ? { sent: ending[side].sent, sees: event, observed: true as const } : ending[side];
  });
  return { ...connection, ending: { ...ending, ...sides, summary: observedSummary(connection) } };
}

/** A call is named only if its side began the ending. */
function withCloser(connection: Connection): Connection {
  const side = SIDES.find((each) => each === connection.ending?.initiator);
  const closing = side && connection.reports?.[side]?.closing;
  if (!side || !closing) return connection;
  const own = closing.frames.find((frame) => frame.own);
  return { ...connection, closedBy: { side, ...closing, location: own ? locationOf(own) : null } };
}

/** What a side's close handler is told: the real event where it was reported, and otherwise the prediction. */
export function toldTo(
  { reports, ending }: Connection,
  side: Side,
): Pick<ProgramReport, 'error'> & { event: CloseEventView | null; observed: boolean } {
  const { event, error } = reports?.[side] ?? {};
  return { event: event ?? ending?.[side].sees ?? null, observed: Boolean(event), error };
}

/** The ending's summary, with the code that the client really saw in place of the predicted one. */
export function observedSummary({ ending, reports }: Connection): string {
  if (!ending) return '';
  const code = reports?.client?.event?.code;
  const predicted = /(?:; the client saw \d+)?\.$/;
  if (code === undefined || code === ending.client.sees?.code) return ending.summary;
  return ending.summary.replace(predicted, `; the client saw ${code}.`);
}

export const describeCloser = ({ closedBy }: Connection): string | null =>
  closedBy?.location ? `The ${closedBy.side} called ${closedBy.call}() at ${closedBy.location}.` : null;
