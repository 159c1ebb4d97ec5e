import { MESSAGE_TOO_BIG } from '../../close/codes.ts';
import type { SizeLimit } from '../../dialects/conversation.ts';
import type { Setting } from '../../software/types.ts';
import { formatCount } from '../../units.ts';
import { type Case, type CauseRule, closedNormally } from '../case.ts';
import { howItEnded, messageOf, saying, softwareOn } from '../evidence.ts';
import { type Limit, ownDefaults, settingAdvice } from '../limits.ts';
import type { Suspicion } from '../suspicion.ts';
import { type Strength, suspect } from './strength.ts';

const STATED_LIMIT =
  /(?:limit(?:ed)? (?:of|at)|max\w* (?:\w+ )?(?:length|size) of|> ?|max\w*(?: size| length)?\W{1,3})\s*([\d,]+\d|\d)/i;
const SUSPECT_BYTES = 8192;
const JUST_BEFORE_MS = 1500;
/** A default far below the message says little: any value in between would have done the same. */
const MAX_EXCESS = 2.5;

export const messageTooBig: CauseRule = (subject) => suspect(strengthOf(subject), () => describe(subject));

function strengthOf(subject: Case): Strength {
  const { statement, close, parties } = subject;
  if (statement?.cause === 'message-too-big') return statement.confidence;
  if (close?.code === MESSAGE_TOO_BIG) return 'certain';
  if (exceededLimit(subject) && !closedNormally(subject) && endedAtOnce(subject)) return 'likely';
  if (!followsLargeMessage(subject)) return null;
  const overOwnDefault = ownDefaults(parties, limitOf(subject)).length > 0;
  // To close once a large answer has come is how many a healthy conversation ends.
  if (closedNormally(subject)) return overOwnDefault ? 'weak' : null;
  if (close) return overOwnDefault ? 'possible' : 'weak';
  return overOwnDefault ? 'likely' : 'possible';
}

const announcedLimit = ({ analysis, ender }: Case): SizeLimit | undefined =>
  analysis.conversation?.sizeLimits?.find(({ keeper }) => keeper === ender);

function exceededLimit(subject: Case): SizeLimit | null {
  const limit = announcedLimit(subject);
  const size = subject.analysis.activity[subject.peer].largestMessage?.size ?? 0;
  return limit && size > limit.bytes ? limit : null;
}

const endedAtOnce = ({ analysis, peer, endedAt }: Case): boolean =>
  endedAt - (analysis.activity[peer].largestMessage?.time ?? 0) < JUST_BEFORE_MS;

/** The peer's last message was by far its largest, and the ending was the only answer. */
function followsLargeMessage({ analysis: { activity }, ender, peer, endedAt }: Case): boolean {
  const { largestMessage: largest, lastMessage, previousLargestSize } = activity[peer];
  if (!largest || largest.frame !== lastMessage?.frame) return false;
  return (
    largest.frame > (activity[ender].lastMessage?.frame ?? -1) &&
    largest.size > Math.max(SUSPECT_BYTES, 2 * previousLargestSize) &&
    endedAt - largest.time < JUST_BEFORE_MS
  );
}

const statedLimit = ({ statement, close }: Case): number | null =>
  Number(STATED_LIMIT.exec(statement?.words ?? close?.reason ?? '')?.[1]?.replaceAll(',', '')) || null;

function limitOf(subject: Case): Limit {
  const { largestMessage, previousLargestSize: accepted } = subject.analysis.activity[subject.peer];
  const size = largestMessage?.size ?? 0;
  const stated = statedLimit(subject);
  const fits = ({ default: value }: Setting): boolean => {
    if (value === null) return false;
    // Some give the count at which they stopped reading, which is one more.
    if (stated) return stated === value || stated === value + 1;
    return value >= accepted && value < size && size <= MAX_EXCESS * value;
  };
  return { side: subject.ender, kind: 'message-size', fits };
}

function describe(subject: Case): Omit<Suspicion, 'confidence'> {
  const { analysis, ender, peer, parties } = subject;
  const statement = subject.statement?.cause === 'message-too-big' ? subject.statement : null;
  const { largestMessage: largest, previousLargestSize: accepted } = analysis.activity[peer];
  const announced = announcedLimit(subject);
  const exceeded = exceededLimit(subject);
  const stated = statedLimit(subject) ?? exceeded?.bytes;
  const below = largest ? `below ${formatCount(largest.size)} bytes` : "below this message's size";
  const setting = settingAdvice(parties, limitOf(subject));
  return {
    id: 'message-too-big',
    software: setting.software,
    evidence: [
      howItEnded(subject),
      messageOf(subject, statement),
      largest && {
        text: `The ${peer} sent a message of ${formatCount(largest.size)} bytes${accepted ? `; the largest before it was ${formatCount(accepted)}` : ''}.`,
        frame: largest.frame,
      },
      announced && {
        text: `The ${ender} had announced a ${announced.announcedAs} of ${formatCount(announced.bytes)} bytes.`,
        frame: announced.frame,
      },
      softwareOn(subject, ender),
    ],
    advice: [
      saying(statement),
      `Send smaller messages, or raise the ${ender}'s limit, which is ${stated ? `${formatCount(stated)} bytes` : below}.`,
      statement?.advice,
      exceeded
        ? `It announces that as ${exceeded.announcedAs}, and the setting is ${exceeded.setting}.`
        : setting.text,
    ],
  };
}
