import { MESSAGE_TOO_BIG } from '../../close/codes.ts';
import { formatCount } from '../../units.ts';
import { type CauseRule, howItEnded, reasonSays } from '../case.ts';
import { ownersOf, SIZE_LIMITS } from '../defaults.ts';

const SIZE_WORDS = /too (?:big|large)|size limit|max(?:imum)? (?:frame|message|payload) (?:length|size)/i;
const STATED_LIMIT = /(?:limit(?:ed)? (?:of|at)|length of|> ?|max\w*\W{1,3})\s*([\d,]+\d|\d)/i;
const SUSPECT_BYTES = 8192;
const JUST_BEFORE_MS = 1000;

export const messageTooBig: CauseRule = (subject) => {
  const { analysis, close, ender, peer, endedAt } = subject;
  const { largestMessage: largest, lastMessage, previousLargestSize: accepted } = analysis.activity[peer];
  const stated = close?.code === MESSAGE_TOO_BIG || reasonSays(subject, SIZE_WORDS);
  const unanswered =
    largest &&
    largest.frame === lastMessage?.frame &&
    largest.frame > (analysis.activity[ender].lastMessage?.frame ?? -1);
  const suspect =
    !close &&
    unanswered &&
    largest.size > Math.max(SUSPECT_BYTES, 2 * accepted) &&
    endedAt - largest.time < JUST_BEFORE_MS;
  if (!stated && !suspect) return null;

  const limit = Number(STATED_LIMIT.exec(close?.reason ?? '')?.[1]?.replaceAll(',', '')) || null;
  const size = largest?.size ?? 0;
  // A default far below the message says nothing: any value in between would have done the same.
  const known = SIZE_LIMITS.filter(({ value }) =>
    limit
      ? limit - value === 0 || limit - value === 1
      : value >= accepted && value < size && size <= 2.5 * value,
  );
  const which = limit
    ? `The ${ender}'s limit is ${formatCount(limit)} bytes${known.length > 0 ? `, the default of ${ownersOf(known)}` : ''}.`
    : `The ${ender}'s limit ${stated ? 'is' : 'may be'} below ${size ? `${formatCount(size)} bytes` : "this message's size"}${known.length > 0 ? `, as is the default of ${ownersOf(known)}` : ''}.`;
  return {
    id: 'message-too-big',
    confidence: stated ? 'certain' : 'possible',
    title: 'Message too big',
    evidence: [
      howItEnded(subject),
      largest && {
        text: `The ${peer} sent a message of ${formatCount(size)} bytes${accepted ? `; the largest before it was ${formatCount(accepted)}` : ''}.`,
        frame: largest.frame,
      },
    ],
    advice: `${which} Send smaller messages, or raise it (\`maxPayload\` in ws, \`max_size\` in Python websockets, \`maxHttpBufferSize\` in Socket.IO, \`SetReadLimit\` in Go).`,
  };
};
