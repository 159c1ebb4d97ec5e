import type { Analysis } from '../analysis/types.ts';
import { describeCloseCode } from '../close/codes.ts';
import { endingBeganAt, finalSilence, firstClose, isUpgraded, lifetime, openedAt } from '../endings/facts.ts';
import type { Cause, Ending, Evidence } from '../endings/types.ts';
import { peerOf, type Side } from '../side.ts';
import { formatDuration } from '../units.ts';

/** An ending in the few figures by which it is compared with others. Durations are milliseconds. */
export interface Trace {
  id: string;
  /** Equal for endings that look alike on the wire. */
  manner: string;
  openedAt: number;
  endedAt: number;
  age: number;
  silence: number;
  /** How long the side that did not end it had been quiet. */
  peerSilence: number;
}

export function traceOf(analysis: Analysis, id = ''): Trace {
  const initiator = analysis.ending?.initiator;
  const close = firstClose(analysis);
  return {
    id,
    manner: isUpgraded(analysis.handshake) ? `${initiator} ${close ? close.code : 'drop'}` : 'never open',
    openedAt: openedAt(analysis),
    endedAt: endingBeganAt(analysis),
    age: lifetime(analysis),
    silence: finalSilence(analysis),
    peerSilence: finalSilence(analysis, initiator === 'client' ? 'server' : 'client'),
  };
}

/** A connection that opened and that one of its sides ended, as the cause rules see it. */
export interface Case extends Trace {
  analysis: Analysis;
  ending: Ending;
  /** The side that ended it, and the other. */
  ender: Side;
  peer: Side;
  /** Null for a drop. */
  close: ReturnType<typeof firstClose>;
  /** Other connections to the same target that ended in the same manner. */
  alike: Trace[];
}

export function caseOf(analysis: Analysis, ending: Ending, ender: Side, others: readonly Trace[]): Case {
  const trace = traceOf({ ...analysis, ending });
  const alike = others.filter(({ manner }) => manner === trace.manner);
  return { ...trace, analysis, ending, ender, peer: peerOf(ender), close: firstClose(analysis), alike };
}

export interface Suspicion extends Omit<Cause, 'evidence'> {
  evidence: (Evidence | false | null | undefined)[];
  /** It only restates the close code, which many programs use loosely. A more specific cause demotes it. */
  literal?: boolean;
  /** It goes behind the others of its confidence. */
  weak?: boolean;
}

export type CauseRule = (subject: Case) => Suspicion | null;

/** The evidence that nearly every cause starts from. */
export function howItEnded({ close, ender, analysis }: Case): Evidence {
  if (close) {
    return {
      text: `The ${ender} sent a Close with ${describeCloseCode(close.code)}${close.reason && ` and the reason "${close.reason}"`}.`,
      frame: close.frame,
    };
  }
  const how = analysis.transport[0]?.kind === 'fin' ? 'a FIN' : 'a reset';
  return { text: `The connection was ended from the ${ender}'s side with ${how}, and no Close.` };
}

export const reasonSays = ({ close }: Case, words: RegExp): boolean => words.test(close?.reason ?? '');

/** A drop, or one of these codes; `null` stands for a Close without one. */
export const droppedOr = ({ close }: Case, ...codes: (number | null)[]): boolean =>
  !close || codes.includes(close.code);

export const idsOf = (traces: Trace[]): string[] => traces.slice(0, 20).map(({ id }) => id);

export function lastMessageFrom({ analysis, endedAt }: Case, side: Side): Evidence | null {
  const last = analysis.activity[side].lastMessage;
  return last && last.time <= endedAt
    ? {
        text: `The ${side}'s last message came ${formatDuration(endedAt - last.time)} before.`,
        frame: last.frame,
      }
    : null;
}
