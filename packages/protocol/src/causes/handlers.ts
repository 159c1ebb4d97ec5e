import type { Analysis } from '../analysis/types.ts';
import { ABNORMAL_CLOSURE, NO_STATUS_RECEIVED } from '../close/codes.ts';
import { closeReceivedBy, isUpgraded } from '../endings/facts.ts';
import { whatHandlerSees } from '../endings/sees.ts';
import type { CloseEventView, Ending, EndpointEnding } from '../endings/types.ts';
import type { Side } from '../side.ts';
import { withFoundations } from '../software/table.ts';
import type { Software } from '../software/types.ts';
import type { Parties } from './parties.ts';

interface Told {
  code: number;
  reason?: string | undefined;
  by: Software;
}

/** What a side's close handler is told: by RFC 6455, unless its software is known to do otherwise. */
export function predictHandler(
  analysis: Analysis,
  ending: Ending,
  side: Side,
  parties: Parties,
): EndpointEnding {
  if (ending[side].observed) return ending[side];
  const { sent } = ending[side];
  const usual = whatHandlerSees(analysis, side, ending);
  const told =
    usual.sees && (afterOwnEnding(ending, side, parties) ?? byGeneralHabit(analysis, ending, side, parties));
  if (!told || !usual.sees) return { sent, ...usual };
  const sees: CloseEventView = {
    code: told.code,
    reason: told.reason ?? '',
    wasClean: usual.sees.wasClean && told.code !== ABNORMAL_CLOSURE,
  };
  const same = sees.code === usual.sees.code && sees.reason === usual.sees.reason;
  return same ? { sent, ...usual } : { sent, sees, note: `This is how ${told.by.label} reports it.` };
}

const ownClose = ({ sent }: EndpointEnding, by: Software): Told | null =>
  sent && { code: sent.code ?? NO_STATUS_RECEIVED, reason: sent.reason, by };

function afterOwnEnding(ending: Ending, side: Side, parties: Parties): Told | null {
  const [cause] = ending.causes;
  if (ending.initiator !== side || !cause || cause.id === 'normal') return null;
  const habit = parties.habitsShown(side).find(({ cause: id, tells }) => id === cause.id && tells);
  if (!habit?.tells) return null;
  return habit.tells === 'sent' ? ownClose(ending[side], habit.owner) : { ...habit.tells, by: habit.owner };
}

function byGeneralHabit(analysis: Analysis, ending: Ending, side: Side, parties: Parties): Told | null {
  const { sent } = ending[side];
  const received = closeReceivedBy(analysis, side);
  if (sent && received && sent.code === received.code && sent.reason === received.reason) return null;
  const by = parties
    .software(side)
    .flatMap(withFoundations)
    .find(({ handler }) => handler);
  if (!by?.handler) return null;
  const { refused, dropped, ownClose: reportsOwn } = by.handler;
  if (!isUpgraded(analysis.handshake))
    return analysis.handshake.response && refused ? { ...refused, by } : null;
  if (sent) return reportsOwn && ending.initiator === side ? ownClose(ending[side], by) : null;
  return !received && dropped && ending.initiator !== side ? { ...dropped, by } : null;
}
