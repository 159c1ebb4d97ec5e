import { ENDPOINT_UNAVAILABLE } from '../../close/codes.ts';
import { formatDuration, plural } from '../../units.ts';
import { type CauseRule, droppedOr, howItEnded, idsOf, reasonSays } from '../case.ts';
import { LIFETIMES, ownersOf } from '../defaults.ts';
import { nearly, repeats, roundSetting, signedOff } from '../timing.ts';

const MIN_AGE_MS = 900;
/** Below this, one round age is too easily chance, and a polite Close is just a short conversation. */
const LONG_AGE_MS = 10_000;

export const lifetimeLimit: CauseRule = (subject) => {
  const { age, silence, close, ender } = subject;
  const stated = reasonSays(subject, /life ?time|max(?:imum)?\W(?:connection\W)?(?:age|duration)|too old/i);
  const { all, apart } = repeats(subject, 'age');
  // When it was silent all its life, age and silence are one figure, and idle timeouts are the commoner.
  const active = silence < age * 0.75;
  const silencesDiffer = all.some((other) => !nearly(other.silence, silence));
  const abrupt = droppedOr(subject, ENDPOINT_UNAVAILABLE);
  const known = LIFETIMES.filter(({ value, code }) => nearly(value, age) && code === close?.code);
  const round = roundSetting(age) !== null;
  const pattern = apart.length >= 2 || (apart.length === 1 && round);
  const eligible =
    ender === 'server' &&
    !signedOff(subject) &&
    (active || silencesDiffer) &&
    age >= (abrupt ? MIN_AGE_MS : LONG_AGE_MS);
  const likely = known.length > 0 || (pattern && (silencesDiffer || silence < age / 4));
  const possible = abrupt && (pattern || (round && (age >= LONG_AGE_MS || all.length > 0)));
  if (!stated && !(eligible && (likely || possible))) return null;
  return {
    id: 'lifetime-limit',
    confidence: stated ? 'certain' : likely ? 'likely' : 'possible',
    title: 'Limit on connection age',
    weak: !stated && !likely && all.length === 0,
    evidence: [
      howItEnded(subject),
      {
        text: `It was ${formatDuration(age)} old, and last carried traffic ${formatDuration(silence)} before.`,
      },
      all.length > 0 && {
        text: `${plural(all.length, 'other connection')} ended at the same age.`,
        connections: idsOf(all),
      },
    ],
    advice: `Something ends connections at ${formatDuration(age)} of age, so pings will not help. ${
      known.length > 0
        ? `That is the default of ${ownersOf(known)}.`
        : "Look for a maximum connection duration or request timeout in the load balancer or the server, or a token's lifetime."
    } Raise it, or reconnect shortly before.`,
  };
};
