import { SUCCESS } from '../close/codes.ts';
import type { Case, Trace } from './case.ts';
import { proxySign } from './defaults.ts';

const TOGETHER_MS = 500;
const SAME_BREATH_MS = 25;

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

/** The ender did all the talking, and closed normally with its last message: a job that has finished. */
export const signedOff = ({ close, age, silence, peerSilence }: Case): boolean =>
  close !== null &&
  (close.code ?? SUCCESS) === SUCCESS &&
  silence <= SAME_BREATH_MS &&
  peerSilence > age * 0.75;

type Measure = 'age' | 'silence' | 'peerSilence';

/** Whether one timer could have given both durations. */
export function sameTimer(subject: Case, other: Trace, measure: Measure): boolean {
  const [shorter, longer] = [
    Math.min(subject[measure], other[measure]),
    Math.max(subject[measure], other[measure]),
  ];
  const lazy =
    measure === 'silence' &&
    !subject.close &&
    proxySign(subject.analysis) &&
    roundSetting(longer, LAZY_TIMER_MS);
  return nearly(lazy ? Math.min(shorter + LAZY_TIMER_MS, longer) : shorter, longer);
}

/** Others that ended after the same duration. If at other moments, then no single event explains them. */
export function repeats(subject: Case, measure: Measure): { all: Trace[]; apart: Trace[] } {
  const all = subject.alike.filter((other) => sameTimer(subject, other, measure));
  return { all, apart: all.filter(({ endedAt }) => Math.abs(endedAt - subject.endedAt) > TOGETHER_MS) };
}
