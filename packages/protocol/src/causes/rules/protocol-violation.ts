import { INVALID_PAYLOAD, PROTOCOL_ERROR } from '../../close/codes.ts';
import type { Finding } from '../../findings/findings.ts';
import { RULES } from '../../findings/rules.ts';
import { type Case, type CauseRule, howItEnded, lastMessageFrom } from '../case.ts';

/** A drop this few frames after a violation is taken as the answer to it. */
const FRAMES_IN_FLIGHT = 4;

export const protocolViolation: CauseRule = (subject) => {
  const { analysis, close, ender, peer } = subject;
  const stated = close?.code === PROTOCOL_ERROR || close?.code === INVALID_PAYLOAD;
  const finding = analysis.findings.find((candidate) => explains(subject, candidate, stated));
  if (finding) {
    return {
      id: 'protocol-violation',
      confidence: stated || (close && finding.frame === close.frame) ? 'certain' : 'likely',
      title: 'Protocol violation',
      evidence: [
        { text: `${finding.title}, by the ${finding.from} (${finding.reference}).`, frame: finding.frame },
        howItEnded(subject),
      ],
      advice: `Fix the ${finding.from}. ${RULES[finding.rule].explanation}`,
    };
  }
  if (!stated) return null;
  return {
    id: 'protocol-violation',
    confidence: 'likely',
    title: 'Protocol violation',
    literal: true,
    evidence: [
      howItEnded(subject),
      { text: `wstap found nothing wrong with the ${peer}'s frames.` },
      lastMessageFrom(subject, peer),
    ],
    advice: `The ${ender} objects to something that is valid on this hop. It may mean the message's content or a timeout, or a proxy beyond the tap may have altered the stream. Its log should say.`,
  };
};

function explains(
  { analysis, close, ender, peer }: Case,
  { rule, from, frame, severity, answer }: Finding,
  stated: boolean,
): boolean {
  if (frame === undefined) {
    const fatalToClients =
      from === 'server' &&
      (severity === 'error' || rule === 'subprotocol-not-chosen') &&
      rule !== 'truncated-frame';
    return (
      fatalToClients && ender === 'client' && analysis.activity.client.messages === 0 && (!close || stated)
    );
  }
  if (severity !== 'error' || answer === null) return false;
  if (frame === close?.frame) return true;
  const endedAtFrame = close?.frame ?? analysis.transport[0]?.afterFrames ?? analysis.frameCount;
  // A receiver may object to a header, while the frame is only recorded once it is complete.
  return from === peer && (stated || (!close && Math.abs(endedAtFrame - frame) <= FRAMES_IN_FLIGHT));
}
