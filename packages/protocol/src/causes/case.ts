import type { Analysis } from '../analysis/types.ts';
import { ENDPOINT_UNAVAILABLE, SUCCESS } from '../close/codes.ts';
import type { DirectedClose } from '../endings/facts.ts';
import type { Ending } from '../endings/types.ts';
import { peerOf, type Side } from '../side.ts';
import type { Parties } from './parties.ts';
import { type Statement, statementOf } from './statement.ts';
import type { Suspicion } from './suspicion.ts';
import { type Trace, traceOf } from './trace.ts';

/** A connection that opened and that one of its sides ended, with all the evidence that the cause rules weigh. */
export interface Case extends Trace {
  analysis: Analysis;
  ending: Ending;
  /** The side that began the ending, and the other. */
  ender: Side;
  peer: Side;
  /** Null for a drop. */
  close: DirectedClose | null;
  /** What a side said of why, in a close reason or in a message. */
  statement: Statement | null;
  parties: Parties;
  /** Other connections to the same target, and those of them that ended in the same manner. */
  others: readonly Trace[];
  alike: Trace[];
}

export type CauseRule = (subject: Case) => Suspicion | Suspicion[] | null;

type Evidence = Pick<Case, 'analysis' | 'ending' | 'ender' | 'close' | 'parties' | 'others'>;

export function caseOf(evidence: Evidence): Case {
  const { analysis, ender, close, parties, others } = evidence;
  const trace = traceOf(analysis);
  return {
    peer: peerOf(ender),
    statement: statementOf(analysis, { ender, close, endedAt: trace.endedAt }, parties),
    alike: others.filter(({ manner }) => manner === trace.manner),
    ...trace,
    ...evidence,
  };
}

/** A drop, or one of these codes; `null` stands for a Close without one. */
export const droppedOr = ({ close }: Case, ...codes: (number | null)[]): boolean =>
  !close || codes.includes(close.code);

/** A Close that says only that the sender has finished. */
export const closedNormally = ({ close }: Case): boolean =>
  close !== null && (close.code ?? SUCCESS) === SUCCESS;

export const closedPolitely = (subject: Case): boolean =>
  closedNormally(subject) || subject.close?.code === ENDPOINT_UNAVAILABLE;
