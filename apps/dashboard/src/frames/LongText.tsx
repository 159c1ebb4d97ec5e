import { formatCount } from '@wstap/protocol';
import { type ReactNode, useState } from 'react';
import { Highlighted } from '../ui/Highlighted.tsx';

/** Shows text a `step` at a time, since laying out megabytes would freeze the page. */
export function LongText({ text, step }: { text: string; step: number }): ReactNode {
  const [shown, setShown] = useState(step);
  return (
    <>
      <bdi>
        <Highlighted text={text.slice(0, shown)} />
      </bdi>
      {text.length > shown && (
        <>
          {'… '}
          <button type="button" className="link" onClick={() => setShown(shown * 4)}>
            show more ({formatCount(text.length - shown)} characters left)
          </button>
        </>
      )}
    </>
  );
}
