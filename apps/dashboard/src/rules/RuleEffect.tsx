import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { Connection } from '@wstap/api';
import type { Frame } from '@wstap/protocol';
import { Wand } from 'lucide-react';
import type { ReactNode } from 'react';
import { fetchFrames } from '../api/queries.ts';
import { FrameLink } from '../frames/FrameLink.tsx';
import { LongText } from '../frames/LongText.tsx';
import { fetchMessages } from '../messages/queries.ts';
import { Callout } from '../ui/Callout.tsx';
import { showOverrides } from '../ui/Quote.tsx';
import { fateOf, isSentByRule, isTouchedByRule, substituteFor } from './marks.ts';

/** How many of the injected frames after an original are searched for what was sent in its place. */
const REACH = 1000;

/** For a row: nothing, unless a rule acted on the frame or sent it. */
export function RuleBadge({ frame }: { frame: Frame | undefined }): ReactNode {
  if (!frame || !(isTouchedByRule(frame) || isSentByRule(frame))) return null;
  return (
    <span className={`badge tone-${frame.injected ? 'info' : 'warning'}`} title={frame.author}>
      <Wand /> {frame.injected ? 'sent' : fateOf(frame)} by a rule
    </span>
  );
}

/** Of these frames, those that name an author or were diverted. It asks for nothing where nobody has intervened. */
export function useAuthoredFrames({ id, interventions }: Connection, indexes: number[]): Map<number, Frame> {
  const { data = [] } = useQuery({
    queryKey: ['frame', id, 'authored', indexes],
    queryFn: ({ signal }) => fetchFrames(id, { indexes: indexes.join(), limit: indexes.length }, signal),
    enabled: indexes.length > 0 && Boolean(interventions?.authors.length),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  return new Map(
    data.filter(({ author, diverted }) => author || diverted).map((frame) => [frame.index, frame]),
  );
}

async function substituteIndex(id: string, original: number): Promise<number | undefined> {
  const injected = await fetchFrames(id, { start: original, limit: REACH, filter: 'is:injected' });
  return injected.find(({ replaces }) => replaces === original)?.index;
}

async function findOtherHalf(
  id: string,
  { index, injected, replaces }: Frame,
): Promise<{ frame: number; text: string | undefined } | null> {
  const other = injected ? replaces : await substituteIndex(id, index);
  const [message] = other === undefined ? [] : await fetchMessages(id, { indexes: other });
  return message ? { frame: message.frame, text: message.text } : null;
}

interface Props {
  connection: Connection;
  frame: Frame;
  /** Without it, the other half is linked as a frame. */
  onSelect?(frame: number): void;
}

/** What rules did to a frame, with what was sent instead; or, for a frame that a rule sent, the original. */
export function RuleEffect({ connection: { id, frameCount }, frame, onSelect }: Props): ReactNode {
  const substitute = substituteFor(frame);
  const hasOtherHalf =
    substitute !== null || isSentByRule(frame) || (isTouchedByRule(frame) && frame.diverted === 'held');
  const { data: other } = useQuery({
    queryKey: ['frame', id, 'other half', frame.index, Math.min(frameCount, frame.index + REACH)],
    queryFn: () => findOtherHalf(id, frame),
    enabled: hasOtherHalf,
    placeholderData: (known, query) => (query?.queryKey[3] === frame.index ? known : undefined),
    gcTime: 0,
  });
  if (!hasOtherHalf && !isTouchedByRule(frame)) return null;
  const sentAs = substitute?.isAnswer ? 'Answered with' : 'Sent instead';
  const role = frame.injected ? 'In place of' : sentAs;
  return (
    <Callout tone={frame.injected ? 'info' : 'warning'}>
      <p>
        {frame.injected && 'Sent by '}
        <b>
          <bdi>{showOverrides(frame.author ?? '')}</bdi>
        </b>
        . {frame.diverted === 'withheld' && 'This original was not passed on.'}
      </p>
      {other && (
        <p>
          {onSelect ? (
            <button type="button" className="link" onClick={() => onSelect(other.frame)}>
              {role}
            </button>
          ) : (
            <FrameLink index={other.frame}>{role}</FrameLink>
          )}
          :{' '}
          <bdi dir="ltr" className="mono">
            {other.text === undefined ? 'a binary message' : <LongText text={other.text} step={200} />}
          </bdi>
        </p>
      )}
    </Callout>
  );
}
