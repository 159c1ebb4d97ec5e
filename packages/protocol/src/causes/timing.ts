import type { Case, Trace } from './case.ts';

const TOGETHER_MS = 500;

/** Timers fire a little late, and the tap's view of them is a little off. */
export const nearly = (a: number, b: number): boolean => Math.abs(a - b) <= 60 + 0.015 * Math.max(a, b);

/** nginx does not move a timer by less than this, so its timeouts can fire that much early. */
export const LAZY_TIMER_MS = 300;

/** The value that someone would have typed into a setting, if the duration is close to one. */
export function roundSetting(ms: number, earlyMs = 0): number | null {
  const step = ms < 5250 ? 500 : ms < 30_500 ? 1000 : 5000;
  const slack = 30 + 0.008 * ms;
  const setting = [Math.round(ms / step), Math.ceil(ms / step)]
    .map((steps) => steps * step)
    .find((value) => ms <= value + 2 * slack && ms >= value - slack - earlyMs);
  return setting || null;
}

/** Others that were open at the same time, and ended at the same moment. */
export const endedTogether = (subject: Case): Trace[] =>
  subject.alike.filter(
    ({ openedAt, endedAt }) =>
      Math.abs(endedAt - subject.endedAt) <= TOGETHER_MS &&
      openedAt < subject.endedAt &&
      subject.openedAt < endedAt,
  );

/** Others that ended after the same duration. If at other moments, then no single event explains them. */
export function repeats(
  subject: Case,
  measure: 'age' | 'silence' | 'peerSilence',
): { all: Trace[]; apart: Trace[] } {
  const all = subject.alike.filter((other) => nearly(other[measure], subject[measure]));
  return { all, apart: all.filter(({ endedAt }) => Math.abs(endedAt - subject.endedAt) > TOGETHER_MS) };
}
