import type { Side } from '@wstap/protocol';

/** A connection's life, at a fixed resolution. Times are epoch milliseconds. */
export interface Timeline {
  from: number;
  to: number;
  /** Equal spans, with the frames that each side sent, and the number of the first. */
  spans: (Record<Side, number> & { frame: number | null })[];
  /** The longest ones. `frame` is the last before it. */
  silences: { from: number; to: number; frame: number | null }[];
  /** For each side, the slowest in each span. `roundTripMs` is null for a Ping with no Pong. */
  pings: { frame: number; time: number; from: Side; roundTripMs: number | null }[];
}
