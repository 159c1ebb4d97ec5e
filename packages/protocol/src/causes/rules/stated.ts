import { CloseCode } from '../../close/codes.ts';
import type { CauseId } from '../../endings/types.ts';
import { explainCloseCode } from '../../registry/entry.ts';
import { describeMeaning } from '../../registry/meanings.ts';
import type { CodeMeaning } from '../../registry/types.ts';
import type { Suspicion } from '../case.ts';
import { type Case, type CauseRule, howItEnded, lastMessageFrom } from '../case.ts';
import { HEARTBEAT_WORDS } from './heartbeat-timeout.ts';
import { IDLE_WORDS } from './idle-timeout.ts';

interface Stated {
  id: CauseId;
  title: string;
  codes: (number | null)[];
  advice(subject: Case): string;
}

/** What a close code says by itself. */
const STATED: Stated[] = [
  {
    id: 'normal',
    title: 'Normal closure',
    codes: [CloseCode.SUCCESS, null],
    advice: ({ ending, ender, peer }) =>
      ending.outcome === 'unanswered'
        ? `The ${ender} closed on purpose. The ${peer} should answer with its own Close before it ends the connection.`
        : `The ${ender} closed on purpose. If that was unexpected, look for its call to close().`,
  },
  {
    id: 'going-away',
    title: 'Going away',
    codes: [CloseCode.ENDPOINT_UNAVAILABLE],
    advice: ({ ender }) =>
      ender === 'client'
        ? 'The page was closed, reloaded or left, or the client is shutting down. The server need do nothing.'
        : 'The server is shutting down or shedding this connection. Reconnect with a growing, randomised delay.',
  },
  {
    id: 'policy',
    title: 'Refused by a rule of the application',
    codes: [
      CloseCode.POLICY_VIOLATION,
      CloseCode.INVALID_DATA_TYPE,
      CloseCode.UNSUPPORTED_EXTENSIONS,
      CloseCode.UNAUTHORIZED,
      CloseCode.FORBIDDEN,
    ],
    advice: ({ close }) => {
      const { meaning, checks } = explainCloseCode(close?.code ?? 0);
      return [meaning, ...checks].join(' ');
    },
  },
  {
    id: 'server-error',
    title: 'Internal error',
    codes: [CloseCode.INTERNAL_ERROR],
    advice: ({ ender }) =>
      `Something failed inside the ${ender}, usually an unhandled exception in its handler. Find the stack trace in its log.`,
  },
  {
    id: 'server-error',
    title: 'Bad gateway',
    codes: [CloseCode.BAD_GATEWAY],
    advice: () => "The server behind a gateway failed. Read the gateway's log, and tap the hop behind it.",
  },
  {
    id: 'overload',
    title: 'Overload',
    codes: [CloseCode.TRY_AGAIN_LATER],
    advice: () =>
      'The server is shedding load. Back off or connect elsewhere, and check its connection limit.',
  },
];

export const statedByCode: CauseRule = (subject) => {
  const { close, ending, peer } = subject;
  if (!close) return null;
  const { meaning } = ending;
  const stated = STATED.find(({ codes }) => codes.includes(close.code));
  const evidence = [howItEnded(subject), meaning && { text: describeMeaning(meaning) }];
  const ownMeaning = meaning && close.code !== null && close.code >= CloseCode.UNAUTHORIZED;
  if (stated && !ownMeaning) {
    const provoked = stated.id === 'policy' || stated.id === 'server-error';
    return {
      id: stated.id,
      confidence: close.code === null ? 'likely' : 'certain',
      title: stated.title,
      literal: true,
      evidence: [...evidence, provoked && lastMessageFrom(subject, peer)],
      advice: stated.advice(subject),
    };
  }
  if (close.code === null || close.code < CloseCode.UNAUTHORIZED) return null;
  const retry =
    meaning && meaning.reconnect !== null
      ? meaning.reconnect
        ? ' Reconnecting is allowed.'
        : ' Do not reconnect until that is put right.'
      : '';
  return {
    id: 'application-code',
    confidence: 'certain',
    title: meaning?.name ?? "The application's own code",
    evidence: [...evidence, lastMessageFrom(subject, peer)],
    advice: meaning
      ? `${describeMeaning(meaning)}${retry}`
      : `The ${subject.ender}'s own code closed with ${close.code}. Look the number up in its source or documentation, and add it to your team's codes to see it decoded.`,
  };
};

const NAMED_BY_REASON = [
  {
    id: 'heartbeat-timeout',
    title: 'Heartbeat timeout',
    words: HEARTBEAT_WORDS,
    advice:
      'One side stopped responding. Look for a blocked event loop, a suspended tab or device, or a lost network.',
  },
  {
    id: 'idle-timeout',
    title: 'Idle timeout',
    words: IDLE_WORDS,
    advice: 'Send pings more often than the timeout, or raise it.',
  },
] as const;

/** For a code that a file reports, with no sender and no frames to go by. */
export function statedByReport(
  { code, reason }: { code: number; reason: string },
  meaning: CodeMeaning | null,
): Suspicion[] {
  const named = NAMED_BY_REASON.find(({ words }) => words.test(reason));
  if (named && code < CloseCode.UNAUTHORIZED) {
    const { id, title, advice } = named;
    return [
      {
        id,
        title,
        advice,
        confidence: 'likely',
        evidence: [{ text: `The file reports the reason "${reason}".` }],
      },
    ];
  }
  const more: Record<number, CauseId> = {
    [CloseCode.MESSAGE_TOO_BIG]: 'message-too-big',
    [CloseCode.SERVICE_RESTART]: 'restart',
    [CloseCode.PROTOCOL_ERROR]: 'protocol-violation',
    [CloseCode.INVALID_PAYLOAD]: 'protocol-violation',
  };
  const id =
    STATED.find(({ codes }) => codes.includes(code))?.id ??
    more[code] ??
    (code >= CloseCode.UNAUTHORIZED ? 'application-code' : null);
  const entry = explainCloseCode(code);
  const advice = [meaning ? describeMeaning(meaning) : entry.meaning, ...entry.checks].join(' ');
  return id
    ? [
        {
          id,
          confidence: 'likely',
          title: meaning?.name ?? entry.title,
          evidence: [{ text: `The file reports the code ${code}.` }],
          advice,
        },
      ]
    : [];
}
