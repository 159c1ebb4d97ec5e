import type { Analysis } from '../analysis/types.ts';
import { describeCloseCode } from '../close/codes.ts';
import { peerOf } from '../side.ts';
import { formatDuration } from '../units.ts';
import { finalSilence, firstClose, isUpgraded } from './facts.ts';
import type { Ending } from './types.ts';

const NOTABLE_SILENCE_MS = 1000;

type Facts = Omit<Ending, 'summary'>;

/** One sentence of facts. Guesses belong in the causes. */
export function summarise(analysis: Analysis, ending: Facts): string {
  const { sees } = ending.client;
  const obvious = ending.outcome === 'clean' && sees?.code === firstClose(analysis)?.code;
  return `${whatHappened(analysis, ending)}${sees && !obvious ? `; the client saw ${sees.code}` : ''}.`;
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
    if (!response) return 'The server hung up without answering the upgrade';
    if (ending.initiator === 'tap') return `The tap refused the upgrade with HTTP ${response.status}`;
    if (response.status === 0) return 'The server answered the upgrade with something other than HTTP';
    return `The server answered the upgrade with HTTP ${response.status} ${response.statusText}`.trim();
  }
  if (!end) return 'The recording stops before the connection ends';
  if (ending.outcome === 'unknown')
    return 'The capture lacks the last bytes, so whether there was a Close is unknown';
  if (ending.outcome === 'unreachable' && end.from === 'client') return end.error?.message ?? '';
  if (ending.outcome === 'unreachable') return `The server could not be reached: ${end.error?.message}`;
  if (end.from === 'tap') return 'Dropped by the tap';
  if (!isUpgraded(analysis.handshake)) {
    return `The client gave up on the upgrade after ${formatDuration(end.time - analysis.startedAt)} with no answer`;
  }
  const how = { fin: 'a FIN', reset: 'a reset', error: end.error?.code ?? 'an error' }[end.kind];
  const silence = finalSilence(analysis);
  const after = silence >= NOTABLE_SILENCE_MS ? ` after ${formatDuration(silence)} of silence` : '';
  return `Dropped from the ${end.from}'s side${after}, with ${how} and no Close`;
}
