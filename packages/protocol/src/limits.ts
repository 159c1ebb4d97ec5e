const KIB = 1024;
const MIB = 1024 * KIB;

/** How much of a connection is recorded. Past a limit the record is marked as cut; traffic is unaffected. */
export interface RecordLimits {
  /** The request or response head of the opening handshake. */
  headBytes: number;
  /** The body of a refused upgrade. */
  bodyBytes: number;
  /** What is kept of one frame, and of one joined or inflated message. */
  messageBytes: number;
  /** How far one message is inflated, kept or not, so that later messages still have their context. */
  inflatedBytes: number;
}

export const RECORD_LIMITS: Readonly<RecordLimits> = {
  headBytes: 128 * KIB,
  bodyBytes: 64 * KIB,
  messageBytes: 16 * MIB,
  inflatedBytes: 128 * MIB,
};

/** Past this many in one connection, gaps are merged. */
export const MAX_GAPS = 100;
