import type { EndingsReport, Problem } from '@wstap/api';
import { plural } from '@wstap/protocol';
import { CircleCheck, CircleHelp, CircleX, Repeat } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { withQuery } from '../api/client.ts';
import { Advice } from '../ui/Advice.tsx';
import { Card } from '../ui/Card.tsx';
import { ConfidenceBadge } from '../ui/ConfidenceBadge.tsx';
import { showOverrides } from '../ui/Quote.tsx';
import { readable } from '../ui/readable.ts';
import { dateAndTime } from '../ui/time.ts';
import { trafficHref } from './charts.tsx';

const LEADING = 5;
const MAX_SHOWN_AT_FIRST = 9;

/** The weightiest, and then the first of each other title, so that one cause on many paths hides no other. */
const shownAtFirst = (problems: Problem[]): Problem[] =>
  problems
    .filter(({ title }, at) => at < LEADING || problems.findIndex((other) => other.title === title) === at)
    .slice(0, MAX_SHOWN_AT_FIRST);

export function Problems({ report }: { report: EndingsReport }): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const { problems } = report;
  const first = shownAtFirst(problems);
  return (
    <Card title="Problems">
      {problems.length === 0 ? (
        <NothingWrong report={report} />
      ) : (
        <ol className="problems">
          {(showsAll ? problems : first).map((problem) => (
            <ProblemItem key={problem.filter} problem={problem} />
          ))}
        </ol>
      )}
      {problems.length > first.length && (
        <p>
          <button type="button" aria-expanded={showsAll} onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? 'Show fewer' : `Show ${problems.length - first.length} more`}
          </button>
        </p>
      )}
    </Card>
  );
}

function NothingWrong({ report: { total, ok } }: { report: EndingsReport }): ReactNode {
  const allKnown = ok === total;
  return (
    <p className={`problem tone-${allKnown ? 'good' : 'muted'}`}>
      {allKnown ? <CircleCheck className="toned" /> : <CircleHelp className="toned" />}
      {allKnown ? (
        <span>
          <b>Nothing went wrong.</b> Every connection was ended on purpose.
        </span>
      ) : (
        <span>
          <b>No fault was recorded.</b> For{' '}
          <Link href={trafficHref('health:unknown')}>{plural(total - ok, 'connection')}</Link>, the recording
          does not say how things went.
        </span>
      )}
    </p>
  );
}

function ProblemItem({ problem }: { problem: Problem }): ReactNode {
  const { kind, count, summary, title, confidence, advice, host, endedAt, exampleId, filter } = problem;
  const Icon = kind === 'loop' ? Repeat : CircleX;
  const list = exampleId ? withQuery(`/traffic/${exampleId}`, { filter, tab: 'close' }) : trafficHref(filter);
  return (
    <li className="problem">
      <Icon className={`toned tone-${kind === 'loop' ? 'warning' : 'bad'}`} />
      <div className="wrap">
        <p className="problem-title">
          {readable(summary)}: <b>{showOverrides(title)}</b>{' '}
          {confidence && <ConfidenceBadge confidence={confidence} />}
        </p>
        <p>
          <Advice text={showOverrides(advice)} />
        </p>
        <p className="muted small">
          <Link href={list}>
            {count === 1 ? 'Show the connection' : `Show the ${plural(count, 'connection')}`}
          </Link>{' '}
          · <bdi>{host}</bdi> · {count > 1 && (exampleId ? 'the advice is for the latest, at ' : 'until ')}
          {dateAndTime(endedAt)}
        </p>
      </div>
    </li>
  );
}
