import { ENDPOINT_UNAVAILABLE, SERVICE_RESTART } from '../../close/codes.ts';
import { plural } from '../../units.ts';
import { type CauseRule, droppedOr, howItEnded, idsOf, reasonSays } from '../case.ts';
import { endedTogether, LAZY_TIMER_MS, roundSetting, sameTimer } from '../timing.ts';

const MANY = 2;

export const restart: CauseRule = (subject) => {
  const { close, ender, silence } = subject;
  if (ender !== 'server') return null;
  const together = droppedOr(subject, ENDPOINT_UNAVAILABLE, SERVICE_RESTART) ? endedTogether(subject) : [];
  // Connections that fell silent together also time out together.
  const mayBeTimeout =
    silence > 500 &&
    roundSetting(silence, LAZY_TIMER_MS) !== null &&
    together.every((other) => sameTimer(subject, other, 'silence'));
  const stated = close?.code === SERVICE_RESTART;
  const likely =
    reasonSays(subject, /restart|deploy|reload|reboot/i) || (together.length >= MANY && !mayBeTimeout);
  if (!stated && !likely && together.length === 0 && close?.code !== ENDPOINT_UNAVAILABLE) return null;
  return {
    id: 'restart',
    confidence: stated ? 'certain' : likely ? 'likely' : 'possible',
    title: 'Server restart',
    weak: !stated && !likely,
    evidence: [
      howItEnded(subject),
      together.length > 0 && {
        text: `${plural(together.length, 'other connection')} to this server ended the same way at the same moment.`,
        connections: idsOf(together),
      },
    ],
    advice: `Compare the time with deploys and restarts. Clients should come back after a random 5 to 30 s.${close ? '' : ' Have the server send 1012 before it exits, so that they can tell.'}`,
  };
};
