import { APPLICATIONS, CODE_RANGES, LIBRARIES } from '@wstap/protocol';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { withQuery } from '../../api/client.ts';
import { Card } from '../../ui/Card.tsx';
import { Facts } from '../../ui/Facts.tsx';

const EXAMPLES = [
  '1006',
  '0x03f1',
  'BAD_DATA',
  'polcy violation',
  '10:06:01 [4002] discord closed with code 4004',
];

export function CodeOverview(): ReactNode {
  const ranges = CODE_RANGES.filter(({ from, to }) => Number.isFinite(from + to));
  return (
    <article className="stack">
      <h2>What does this close code mean?</h2>
      <p>
        Paste whatever you have. The registry knows the standard codes, their names in {LIBRARIES.length}{' '}
        libraries, and the codes of {APPLICATIONS.length} applications.
      </p>
      <p className="row wrapping">
        {EXAMPLES.map((q) => (
          <Link key={q} className="mono chip" href={withQuery('/codes', { q })}>
            {q}
          </Link>
        ))}
      </p>
      <Card title="Ranges">
        <Facts rows={ranges.map(({ from, to, title }) => [`${from} to ${to}`, title])} />
      </Card>
    </article>
  );
}
