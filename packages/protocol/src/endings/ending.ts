import type { Analysis } from '../analysis/types.ts';
import { diagnose } from '../causes/diagnose.ts';
import { checkEnding } from '../findings/ending-checks.ts';
import { bySide } from '../side.ts';
import { closeMayBeLost, firstClose, isUpgraded, leftBeforeAnswer, strayResponse } from './facts.ts';
import { reportedEnding } from './reported.ts';
import { reportedVerdict } from './reported-verdict.ts';
import { whatHandlerSees } from './sees.ts';
import { summarise } from './summary.ts';
import type { Ending, EndpointEnding, Verdict } from './types.ts';

/** Closes the analysis of a recording that is over, and says how the connection ended. */
export function conclude<T extends Analysis>(open: T): T {
  const onlyMessages = open.fidelity === 'messages';
  const closesUnread = onlyMessages || open.reported?.closers !== undefined;
  const findings = closesUnread ? open.findings : [...open.findings, ...checkEnding(open)];
  const closed = { ...open, state: 'closed', endedAt: open.updatedAt, findings };
  return diagnose({
    ...closed,
    ending: onlyMessages ? reportedEnding(closed, deriveEnding(closed)) : deriveEnding(closed),
  });
}

function deriveEnding(analysis: Analysis): Ending {
  const recorded = isUpgraded(analysis.handshake)
    ? judgeOpenConnection(analysis)
    : judgeFailedUpgrade(analysis);
  const verdict = reportedVerdict(analysis, recorded);
  const endpoints = bySide((side): EndpointEnding => {
    const { close } = analysis.activity[side];
    return {
      sent: close && { code: close.code, reason: close.reason },
      ...whatHandlerSees(analysis, side, verdict),
    };
  });
  const { outcome, initiator } = verdict;
  const ending: Ending = {
    outcome,
    initiator,
    health: 'unknown',
    ...endpoints,
    meaning: null,
    causes: [],
    summary: '',
  };
  return { ...ending, summary: summarise(analysis, ending) };
}

const UNKNOWN: Verdict = { outcome: 'unknown', initiator: null };

function judgeOpenConnection(analysis: Analysis): Verdict {
  if (analysis.missingHalf) return UNKNOWN;
  const { client, server } = analysis.activity;
  const [firstEnd] = analysis.transport;
  const close = firstClose(analysis);
  const closer = close && (close.injected ? 'tap' : close.from);
  const initiator = closer ?? firstEnd?.from ?? null;
  if (leftBeforeAnswer(analysis)) return { outcome: 'dropped', initiator: 'client' };
  if (initiator && strayResponse(analysis)) return { outcome: 'dropped', initiator };
  if (client.close && server.close) return { outcome: 'clean', initiator };
  if (!firstEnd || closeMayBeLost(analysis)) return { outcome: 'unknown', initiator: closer };
  return { outcome: close ? 'unanswered' : 'dropped', initiator };
}

function judgeFailedUpgrade({
  handshake,
  interventions,
  missingHalf,
  transport: [firstEnd],
}: Analysis): Verdict {
  if (handshake.response) return { outcome: 'rejected', initiator: interventions ? 'tap' : 'server' };
  if (!firstEnd || missingHalf) return UNKNOWN;
  if (firstEnd.error?.stage) return { outcome: 'unreachable', initiator: null };
  return { outcome: firstEnd.from === 'server' ? 'rejected' : 'dropped', initiator: firstEnd.from };
}
