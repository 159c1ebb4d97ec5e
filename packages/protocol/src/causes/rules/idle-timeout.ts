import { ENDPOINT_UNAVAILABLE, PROTOCOL_ERROR, SUCCESS, TIMEOUT } from '../../close/codes.ts';
import type { Confidence } from '../../endings/types.ts';
import { formatDuration, plural } from '../../units.ts';
import {
  type Case,
  type CauseRule,
  howItEnded,
  idsOf,
  lastMessageFrom,
  reasonSays,
  type Suspicion,
} from '../case.ts';
import { IDLE_TIMEOUTS, ownersOf, proxySign } from '../defaults.ts';
import { endedTogether, LAZY_TIMER_MS, nearly, repeats, roundSetting, signedOff } from '../timing.ts';

const MIN_SILENCE_MS = 650;
export const IDLE_WORDS = /\bidle|inactiv|no activity|read (?:timeout|timed out|deadline)/i;

/** Some timers count silence in both directions, and some only what the peer sends. */
export const idleTimeout: CauseRule = (subject) => {
  const bothWays = judge(subject, 'silence');
  if (
    nearly(subject.silence, subject.peerSilence) ||
    (bothWays && !bothWays.weak && subject.silence >= MIN_SILENCE_MS)
  )
    return bothWays;
  return judge(subject, 'peerSilence') ?? bothWays;
};

function judge(subject: Case, measure: 'silence' | 'peerSilence'): Suspicion | null {
  const { analysis, close, ender, peer } = subject;
  const silence = subject[measure];
  const stated = reasonSays(subject, IDLE_WORDS);
  const hinted =
    close?.code === TIMEOUT || reasonSays(subject, /^\W*(?:connection |socket )?time(?:d )?out\W*$/i);
  const survived =
    measure === 'silence' ? analysis.longestSilenceMs : analysis.activity[peer].longestSilenceMs;
  if (!stated && !hinted && (silence < MIN_SILENCE_MS || (survived > silence && !nearly(survived, silence))))
    return null;

  const proxy = ender === 'server' && !close ? proxySign(analysis) : null;
  const exact = roundSetting(silence);
  const setting = exact ?? (proxy && roundSetting(silence, LAZY_TIMER_MS));
  const known = IDLE_TIMEOUTS.filter(
    ({ value, code }) =>
      ender === 'server' && nearly(value, silence) && code === (close ? (close.code ?? 0) : undefined),
  );
  const { all, apart } = repeats(subject, measure);
  const oneEvent = endedTogether(subject).filter((other) => !all.includes(other)).length > all.length;
  const signs = {
    known: known.length > 0,
    round: setting !== null || apart.some((other) => roundSetting(other[measure]) !== null),
    repeated: apart.length,
    proxied: proxy !== null,
  };
  const confidence = stated
    ? 'certain'
    : hinted
      ? 'likely'
      : oneEvent || signedOff(subject)
        ? null
        : confidenceFrom(subject, measure, signs);
  if (!confidence) return null;

  const limit = known[0]?.value ?? setting ?? silence;
  const settings =
    proxy?.idleSetting ?? "`proxy_read_timeout` in nginx, `timeout tunnel` in HAProxy, or the server's own";
  const raise = signs.known
    ? `That is the default idle timeout of ${ownersOf(known)}. Send a ping every ${formatDuration(limit / 2)}, or raise it.`
    : `Send a ping every ${formatDuration(limit / 2)}, or find an idle timeout of about ${formatDuration(limit)} on the ${ender}'s side and raise it${ender === 'server' && !close ? ` (${settings})` : ''}.`;
  const quiet = `${formatDuration(silence)} of silence${measure === 'silence' ? '' : ` from the ${peer}`}`;
  return {
    id: 'idle-timeout',
    confidence,
    title: 'Idle timeout',
    weak: !stated && !signs.round && !signs.repeated,
    evidence: [
      howItEnded(subject),
      { text: `It ended after ${quiet}${exact ? ', which is a round figure' : ''}.` },
      lastMessageFrom(subject, peer),
      all.length > 0 && {
        text: `${plural(all.length, 'other connection')} ended after the same silence.`,
        connections: idsOf(all),
      },
      proxy && { text: `The upgrade came through a proxy (${proxy.header}).` },
    ],
    advice: `${close ? 'Closed by the' : 'Dropped from the'} ${ender}${close ? '' : "'s side"} after ${quiet}${all.length > 0 ? `, as ${all.length === 1 ? 'was' : 'were'} ${plural(all.length, 'other')}` : ''}. ${raise}`,
  };
}

interface Signs {
  known: boolean;
  round: boolean;
  /** How many others ended after the same silence, at other moments. */
  repeated: number;
  proxied: boolean;
}

function confidenceFrom(
  { close, ender, silence }: Case,
  measure: 'silence' | 'peerSilence',
  { known, round, repeated, proxied }: Signs,
): Confidence | null {
  const pattern = repeated >= 2 || (repeated === 1 && round);
  if (!close) {
    if (pattern || known || (round && proxied && measure === 'silence')) return 'likely';
    return round || (measure === 'silence' && silence >= 1000) ? 'possible' : null;
  }
  // A client that closes politely after a pause has simply finished.
  if (ender === 'client') return null;
  if (close.code === ENDPOINT_UNAVAILABLE || close.code === PROTOCOL_ERROR) {
    return pattern || known
      ? 'likely'
      : round && close.reason === '' && measure === 'silence'
        ? 'possible'
        : null;
  }
  if ((close.code === SUCCESS || close.code === null) && close.reason === '')
    return known || (round && repeated >= 2) ? 'likely' : null;
  return round && repeated >= 2 ? 'possible' : null;
}
