import { describeReference, RULES, type RuleId, referenceUrl } from '@wstap/protocol';
import type { ReactNode } from 'react';
import { Callout } from '../ui/Callout.tsx';
import { CloseCodeLink } from '../ui/CloseCodeLink.tsx';
import { toneOfSeverity } from '../ui/tone.ts';

/** Explains a broken rule. `children` say where it was broken. */
export function RuleNote({ id, children }: { id: RuleId; children?: ReactNode }): ReactNode {
  const { severity, title, explanation, reference, answer } = RULES[id];
  return (
    <Callout tone={toneOfSeverity(severity)}>
      <p>
        <b>
          {severity === 'error' ? 'Error' : 'Warning'}: {title}.
        </b>{' '}
        {children}
      </p>
      <p>
        {explanation}{' '}
        {answer && (
          <>
            The peer should answer with <CloseCodeLink code={answer} />.{' '}
          </>
        )}
        <a href={referenceUrl(reference)} target="_blank" rel="noreferrer">
          {describeReference(reference)}
        </a>
      </p>
    </Callout>
  );
}
