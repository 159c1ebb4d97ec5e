import type { Analysis, TransportEnd } from '../analysis/types.ts';
import { describeCloseCode } from '../close/codes.ts';
import { peerOf, type Side } from '../side.ts';
import { formatDuration } from '../units.ts';
import {
  answerRefused,
  finalSilence,
  firstClose,
  isUpgraded,
  leftBeforeAnswer,
  strayResponse,
} from './facts.ts';
import { refusalBehind } from './refusal.ts';
import { describeReportedVerdict } from './reported-verdict.ts';
import type { Ending } from './types.ts';

const NOTABLE_SILENCE_MS = 1000;

type Facts = Omit<Ending, 'summary'>;

/** One sentence of facts. Guesses belong in the causes. */
export function summarise(analysis: Analysis, ending: Facts): string {
  if (analysis.missingHalf && ending.outcome === 'unknown') return oneSided(analysis, analysis.missingHalf);
  const { sees } = ending.client;
  const obvious = ending.outcome === 'clean' && sees?.code === firstClose(analysis)?.code;
  return `${describeReportedVerdict(analysis, ending) ?? whyItNeverWorked(analysis) ?? afterRefusal(analysis, ending, whatHappened(analysis, ending))}${sees && !obvious ? `; the client saw ${sees.code}` : ''}.`;
}

function oneSided(analysis: Analysis, missing: Side): string {
  const close = firstClose(analysis);
  const [end] = analysis.transport;
  const lacks = `capture lacks the ${missing}'s half`;
  const open = `the ${lacks}, so who began the ending is unknown.`;
  if (close)
    return `The ${close.from} sent a Close with ${describeCloseCode(close.code)}${close.reason && ` "${close.reason}"`}; ${open}`;
  if (end) return `The ${end.from} ended its side with ${describeEnd(end)}; ${open}`;
  return `The ${lacks}, and the ${peerOf(missing)}'s shows no ending.`;
}

export const describeEnd = ({ kind, via, error }: TransportEnd): string =>
  via ?? { fin: 'a FIN', reset: 'a reset', error: error?.code ?? 'an error' }[kind];

/** For a 101 that gave no working WebSocket. */
function whyItNeverWorked(analysis: Analysis): string | null {
  if (!isUpgraded(analysis.handshake)) return null;
  if (leftBeforeAnswer(analysis)) return gaveUp(analysis);
  if (strayResponse(analysis)) return 'Dropped when the server sent an HTTP response after its 101';
  const fault = answerRefused(analysis);
  return fault ? `The client refused the server's 101 over "${fault.title}"` : null;
}

/** Told alone, the client's leaving would pass for its own idea. */
function afterRefusal(analysis: Analysis, ending: Facts, happened: string): string {
  const refusal = refusalBehind(analysis, ending);
  if (!refusal) return happened;
  const said = `${refusal.name}${refusal.words && ` "${refusal.words}"`}`;
  return `Refused by the server with ${said}, and then ${happened.charAt(0).toLowerCase()}${happened.slice(1)}`;
}

function gaveUp({ transport: [end], startedAt }: Analysis): string {
  return `The client gave up on the upgrade after ${formatDuration((end?.time ?? startedAt) - startedAt)} with no answer`;
}

function whatHappened(analysis: Analysis, ending: Facts): string {
  const close = firstClose(analysis);
  if (close) {
    const reason = close.reason ? ` "${close.reason}"` : '';
    const closed = `Closed by the ${close.injected ? `tap, in the ${close.from}'s name,` : close.from} with ${describeCloseCode(close.code)}${reason}`;
    if (ending.outcome === 'clean' || close.injected) return closed;
    return `${closed}, ${ending.outcome === 'unknown' ? 'and the recording stops there' : `which the ${peerOf(close.from)} never answered`}`;
  }

  const [end] = analysis.transport;
  const { response } = analysis.handshake;
  if (ending.outcome === 'rejected') {
    if (!response)
      return `The server hung up without answering the upgrade${end?.via ? `, with ${end.via}` : ''}`;
    if (ending.initiator === 'tap') return `The tap refused the upgrade with HTTP ${response.status}`;
    if (response.status === 0) return 'The server answered the upgrade with something other than HTTP';
    return `The server answered the upgrade with HTTP ${response.status} ${response.statusText}`.trim();
  }
  if (!end) return 'The recording stops before the connection ends';
  if (ending.outcome === 'unknown')
    return 'The capture lacks the last bytes, so whether there was a Close is unknown';
  if (ending.outcome === 'unreachable' && end.from !== 'server') return end.error?.message ?? '';
  if (ending.outcome === 'unreachable') return `The server could not be reached: ${end.error?.message}`;
  if (end.from === 'tap') return 'Dropped by the tap';
  if (!isUpgraded(analysis.handshake)) return gaveUp(analysis);
  const silence = finalSilence(analysis);
  const after = silence >= NOTABLE_SILENCE_MS ? ` after ${formatDuration(silence)} of silence` : '';
  return `Dropped from the ${end.from}'s side${after}, with ${describeEnd(end)} and no Close`;
}
