import { describeOpened, type ExplainedError, plural } from '@wstap/protocol';
import type { ReactNode } from 'react';
import { CauseList } from '../../closing/CauseList.tsx';
import { Advice } from '../../ui/Advice.tsx';
import { showOverrides } from '../../ui/Quote.tsx';
import { SoftwareLinks } from '../SoftwareLinks.tsx';

export function ErrorAnswer({ error }: { error: ExplainedError }): ReactNode {
  const { happened, count, opened, recognised, causes } = error;
  return (
    <section className="stack error-answer" aria-label={`Error: ${happened}`}>
      <header className="stack tight">
        <h2 className="wrap">
          <Advice text={showOverrides(happened)} />
        </h2>
        <p className="row wrapping">
          <span className="badge tone-muted">seen {count === 1 ? 'once' : plural(count, 'time')}</span>
          {describeOpened(opened)}
        </p>
      </header>
      <MarkedLine {...error} />
      <SoftwareLinks lead="Recognised:" ids={recognised.map(({ id }) => id)} />
      {/* The marks are the evidence. */}
      <CauseList causes={causes.map((cause) => ({ ...cause, evidence: [] }))} />
    </section>
  );
}

function MarkedLine({ line, marks }: Pick<ExplainedError, 'line' | 'marks'>): ReactNode {
  const part = (from = 0, to?: number): string => showOverrides(line.slice(from, to));
  return (
    <pre className="pasted-line">
      {marks.flatMap(({ start, end }, at) => [
        part(marks[at - 1]?.end, start),
        <mark key={start}>{part(start, end)}</mark>,
      ])}
      {part(marks.at(-1)?.end)}
    </pre>
  );
}
