import { ENDPOINT_UNAVAILABLE, SUCCESS } from '../../close/codes.ts';
import { overdueHeartbeats } from '../../endings/facts.ts';
import type { Confidence } from '../../endings/types.ts';
import { formatDuration } from '../../units.ts';
import { type CauseRule, howItEnded, reasonSays } from '../case.ts';

export const HEARTBEAT_WORDS =
  /(?:keep-?alive|heart-?beat|\bp[io]ng)\b.*\b(?:time ?out|timed out|fail|miss|not received)|(?:no|missed|missing|failed)\W+(?:p[io]ng|heart-?beat)|(?:p[io]ng|heartbeat)_?timeout/i;
/** A sender that has skipped this many beats has stopped. */
const MISSED_BEATS = 1.9;
const LONG_WAIT_MS = 5000;

const SETTINGS: Record<string, string> = {
  WebSocket: '`ping_timeout` in Python websockets, or the interval of a `ws` heartbeat',
  'Engine.IO': "Socket.IO's `pingTimeout`",
  Phoenix: '`heartbeatIntervalMs`',
  MQTT: '`keepalive`',
  SignalR: '`ClientTimeoutInterval` or `serverTimeoutInMilliseconds`',
  STOMP: 'the `heart-beat` header',
};

const nameOf = (protocol: string): string => (protocol === 'WebSocket' ? 'Ping' : `${protocol} heartbeat`);

export const heartbeatTimeout: CauseRule = (subject) => {
  const { analysis, close, ender, peer, endedAt, peerSilence } = subject;
  const stated = reasonSays(subject, HEARTBEAT_WORDS);
  // A word like "ping" that was never answered may just be how this application keeps the line warm.
  const overdue = overdueHeartbeats(analysis, ender).find(
    ({ protocol, answered, waitedMs }) =>
      protocol !== 'application' || answered > 0 || (peerSilence >= waitedMs && close?.code !== SUCCESS),
  );
  const stopped = analysis.heartbeats[peer].find(({ intervalMs, last, count }) => {
    if (count < 3 || !intervalMs || intervalMs < 100) return false;
    // Some senders beat only when they have nothing else to say. One that was never that quiet is not such.
    const beatsWhileBusy = analysis.activity[peer].longestSilenceMs < intervalMs * 0.75;
    return (beatsWhileBusy ? endedAt - last.time : peerSilence) > MISSED_BEATS * intervalMs;
  });
  const polite = close !== null && (close.code === SUCCESS || close.code === ENDPOINT_UNAVAILABLE);

  let confidence: Confidence | null = null;
  if (stated) confidence = 'certain';
  else if (overdue)
    confidence =
      polite && overdue.waitedMs < LONG_WAIT_MS ? (overdue.answered > 0 ? 'possible' : null) : 'likely';
  else if (stopped) confidence = polite ? null : 'likely';
  if (!confidence) return null;

  const setting = SETTINGS[(overdue ?? stopped)?.protocol ?? ''];
  return {
    id: 'heartbeat-timeout',
    confidence,
    title: 'Heartbeat timeout',
    evidence: [
      overdue && {
        text: `The ${peer} left the ${ender}'s ${nameOf(overdue.protocol)} unanswered for ${formatDuration(overdue.waitedMs)}.`,
        frame: overdue.unanswered.frame,
      },
      stopped && {
        text: `The ${peer} had sent its ${nameOf(stopped.protocol)} every ${formatDuration(stopped.intervalMs ?? 0)}, and then none for ${formatDuration(endedAt - stopped.last.time)}.`,
        frame: stopped.last.frame,
      },
      howItEnded(subject),
    ],
    advice: `The ${ender} gave up because the ${peer} stopped responding. Look for a blocked event loop, a suspended tab or device, or a lost network. If such pauses are normal, raise the timeout${setting ? ` (${setting})` : ''}.`,
  };
};
