import { formatDuration } from '../../units.ts';
import { type CauseRule, howItEnded, lastMessageFrom } from '../case.ts';
import { roundSetting } from '../timing.ts';

const MID_CONVERSATION_MS = 900;
const AT_ONCE_MS = 250;

export const abruptExit: CauseRule = (subject) => {
  const { analysis, close, ender, silence } = subject;
  if (close) return null;
  const cutOff = analysis.findings.find(({ rule, from }) => rule === 'truncated-frame' && from === ender);
  const busy = silence < MID_CONVERSATION_MS;
  const likely = busy || cutOff !== undefined || (ender === 'client' && roundSetting(silence) === null);
  return {
    id: 'abrupt-exit',
    confidence: likely ? 'likely' : 'possible',
    title: `The ${ender} went away abruptly`,
    evidence: [
      howItEnded(subject),
      cutOff && { text: 'It stopped in the middle of a frame.', frame: cutOff.frame },
      busy && { text: `Traffic was flowing ${formatDuration(silence)} before, so it was not idle.` },
      lastMessageFrom(subject, ender),
    ],
    advice:
      ender === 'server'
        ? 'The server, or something between the tap and it, crashed, was killed or destroyed the socket. Look in its log for an exit, an out-of-memory kill or a call to terminate().'
        : 'The client exited, lost its network or destroyed the socket. Have it call close() first, and have the server expect clients that do not.',
  };
};

/** Some servers, uvicorn among them, drop the connection when a handler throws. */
export const crashOnMessage: CauseRule = (subject) => {
  const { client, server } = subject.analysis.activity;
  const last = client.lastMessage;
  if (subject.close || subject.ender !== 'server' || !last) return null;
  if (subject.endedAt - last.time > AT_ONCE_MS || last.frame < (server.lastMessage?.frame ?? -1)) return null;
  return {
    id: 'server-error',
    confidence: 'possible',
    title: 'Error while handling a message',
    weak: true,
    evidence: [lastMessageFrom(subject, 'client'), { text: 'The server never replied to it.' }],
    advice:
      "Look in the server's log for an exception, and send that message again to see whether it is the trigger.",
  };
};
