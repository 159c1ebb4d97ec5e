import type { Analysis, SentClose } from '../analysis/types.ts';
import {
  ABNORMAL_CLOSURE,
  INVALID_PAYLOAD,
  isSendableCloseCode,
  MESSAGE_TOO_BIG,
  NO_STATUS_RECEIVED,
  PROTOCOL_ERROR,
} from '../close/codes.ts';
import type { Finding } from '../findings/findings.ts';
import { clientsRefuse, type RuleId } from '../findings/rules.ts';
import { MAX_CONTROL_PAYLOAD } from '../frames/opcodes.ts';
import { headerValue } from '../handshake/head.ts';
import { peerOf, type Side } from '../side.ts';
import type { DirectedClose } from './facts.ts';
import { closeReceivedBy, firstClose, isUpgraded, strayResponse } from './facts.ts';
import type { EndpointEnding, Verdict } from './types.ts';

const GOING_AWAY = 1001;

type Seen = Pick<EndpointEnding, 'sees' | 'note'>;

const abnormal = (note?: string): Seen => ({
  sees: { code: ABNORMAL_CLOSURE, reason: '', wasClean: false },
  ...(note && { note }),
});

/** The close event that `side` gets: RFC 6455 7.1.4 to 7.1.7, as Chromium and ws apply it. */
export function whatHandlerSees(analysis: Analysis, side: Side, { outcome }: Verdict): Seen {
  if (outcome === 'unknown' || analysis.reported?.closers) return { sees: null };
  // The server never had a WebSocket, so it has no close handler to call.
  if (!isUpgraded(analysis.handshake)) return side === 'client' ? abnormal() : { sees: null };
  if (strayResponse(analysis)) return abnormal();

  const seen = closeEventOf(analysis, side);
  if (seen.sees?.code !== ABNORMAL_CLOSURE || !pageWentAway(analysis, side)) return seen;
  return {
    sees: null,
    note: 'The tab was closed or went to another page, so no close handler was left to tell.',
  };
}

/** A script may not send 1001, so a browser that begins with it is discarding the page. */
function pageWentAway(analysis: Analysis, side: Side): boolean {
  const close = firstClose(analysis);
  return isBrowser(analysis, side) && close?.from === side && !close.injected && close.code === GOING_AWAY;
}

function closeEventOf(analysis: Analysis, side: Side): Seen {
  const own = analysis.activity[side].close;
  const received = closeReceivedBy(analysis, side);
  if (!received) return abnormal();
  const failure = whyCloseWentUnread(analysis, side, received);
  if (failure) return abnormal(failure);
  if (isChromium(analysis, side) && readsPastClose(analysis))
    return abnormal("Chromium fails the connection on any frame after the server's Close; ws ignores it.");

  const [code, reason] = [received.code ?? NO_STATUS_RECEIVED, received.reason];
  if (!own) {
    const note = 'It never answered. If it had stopped reading before the Close arrived, it is told 1006.';
    return { sees: { code, reason, wasClean: false }, note };
  }
  if (wasResetByPeer(analysis, side)) {
    const note =
      'After a reset, Chromium reports wasClean as false; ws reports true once both Closes have crossed.';
    return { sees: { code, reason, wasClean: !isBrowser(analysis, side) }, note };
  }
  return { sees: { code, reason, wasClean: true } };
}

const AFTER_CLOSE: RuleId[] = [
  'data-after-close',
  'control-after-close',
  'repeated-close',
  'http-after-upgrade',
];

/** Whether the server sent more after its Close, while the client was still there to read it. */
function readsPastClose({ findings, transport }: Analysis): boolean {
  const framesRead = transport.find(({ from }) => from === 'client')?.afterFrames ?? Infinity;
  return findings.some(
    ({ rule, from, frame = 0 }) => from === 'server' && AFTER_CLOSE.includes(rule) && frame < framesRead,
  );
}

/** An endpoint that fails a connection stops reading, so it never sees the Close that follows. */
function whyCloseWentUnread(analysis: Analysis, side: Side, received: DirectedClose): string | null {
  const own = analysis.activity[side].close;
  const violation = analysis.findings.find(
    (finding) =>
      finding.from !== side &&
      (finding.frame ?? 0) <= received.frame &&
      failsOn(analysis, side, finding, received),
  );
  if (violation) {
    return `It fails the connection over "${violation.title}". Chromium and ws then report 1006; some libraries report the code that they sent.`;
  }

  const spoiled = analysis.interventions?.actions.some(
    ({ effect, frame }) => effect === 'disrupts' && frame !== undefined && frame < (own?.frame ?? 0),
  );
  if (
    spoiled &&
    own &&
    own.frame < received.frame &&
    (own.code === PROTOCOL_ERROR || own.code === INVALID_PAYLOAD)
  )
    return 'It fails the connection over an injected frame.';
  if (
    received.injected &&
    received.code !== null &&
    !isSendableCloseCode(received.code) &&
    own?.code !== received.code
  )
    return 'It refuses the injected code.';
  const left = analysis.transport.find(({ from }) => from === side);
  if (left && left.afterFrames <= received.frame)
    return "It had ended the transport before its peer's Close arrived.";

  const { largestMessage, lastMessage } = analysis.activity[peerOf(side)];
  const refusedForSize =
    own?.code === MESSAGE_TOO_BIG &&
    own.reason === '' &&
    own.frame < received.frame &&
    largestMessage?.frame === lastMessage?.frame &&
    (largestMessage?.size ?? 0) > MAX_CONTROL_PAYLOAD;
  return refusedForSize
    ? 'ws stops reading when it refuses a message. If the application called close(1009) itself, it is told the reply.'
    : null;
}

function failsOn(analysis: Analysis, side: Side, finding: Finding, received: SentClose): boolean {
  if (finding.severity !== 'error' && !clientsRefuse(finding)) return false;
  const own = analysis.activity[side].close;
  // A fault in the handshake is fatal only to a client, and one that let it pass goes on to send frames.
  if (finding.frame === undefined) return side === 'client' && analysis.activity.client.frames === 0;
  if (finding.answer === null) return false;
  if (!own) return true;
  // A Close sent after the violation shows whether the endpoint minded.
  if (own.frame > finding.frame) return own.code === PROTOCOL_ERROR || own.code === INVALID_PAYLOAD;

  // It is the next compressed message that fails, and after its own Close an endpoint shows no sign of that.
  if (finding.rule === 'invalid-deflate-ending') return false;
  if (finding.rule === 'non-minimal-length') return isBrowser(analysis, side);
  if (finding.rule === 'forbidden-close-code' && isBrowser(analysis, side))
    return chromiumRefuses(received.code);
  return true;
}

/** Chromium passes on any code but those that the RFC keeps for an endpoint to report. */
const chromiumRefuses = (code: number | null): boolean => code === 1005 || code === 1006 || code === 1015;

function wasResetByPeer({ transport }: Analysis, side: Side): boolean {
  const end = transport.find(({ from }) => from === peerOf(side));
  return end !== undefined && end.kind !== 'fin';
}

const userAgentOf = ({ handshake }: Analysis, side: Side): string =>
  (side === 'client' && headerValue(handshake.request?.headers ?? [], 'user-agent')) || '';

const isBrowser = (analysis: Analysis, side: Side): boolean =>
  userAgentOf(analysis, side).startsWith('Mozilla/');

const isChromium = (analysis: Analysis, side: Side): boolean =>
  userAgentOf(analysis, side).includes('Chrome/');
