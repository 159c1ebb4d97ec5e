import type { Connection, Overview } from '@wstap/api';
import { plural } from '@wstap/protocol';
import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { withQuery } from '../api/client.ts';
import type { Tone } from '../ui/tone.ts';
import { useUrlState } from '../ui/useUrlState.ts';
import { useOverview } from './queries.ts';

interface Trouble {
  words: string;
  filter: string;
  tone: Tone;
}

/** What went wrong in the conversation, however the connection ended. */
export function useCallTrouble(connection: Connection): Trouble[] {
  const { data } = useOverview(connection);
  return data ? troubleIn(data) : [];
}

export function troubleIn({ calls: { failed, unanswered }, errors }: Overview): Trouble[] {
  const others = errors - failed;
  const trouble: Trouble[] = [];
  if (failed > 0)
    trouble.push({ words: `${plural(failed, 'call')} failed`, filter: 'is:error', tone: 'bad' });
  if (others > 0)
    trouble.push({
      words: plural(others, failed > 0 ? 'other error' : 'error message'),
      filter: 'is:error',
      tone: 'bad',
    });
  if (unanswered > 0)
    trouble.push({
      words: `${plural(unanswered, 'call')} unanswered`,
      filter: 'is:unanswered',
      tone: 'warning',
    });
  return trouble;
}

export function CallTrouble({ trouble }: { trouble: Trouble[] }): ReactNode {
  const [path] = useLocation();
  const [params] = useUrlState();
  return trouble.map(({ words, filter, tone }) => (
    <Link
      key={words}
      className={`badge tone-${tone}`}
      href={withQuery(path, { filter: params.get('filter'), messages: filter })}
    >
      <TriangleAlert />
      {words}
    </Link>
  ));
}
