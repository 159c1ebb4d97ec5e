import { Fragment, type ReactNode } from 'react';

export type Fact = [name: string, value: ReactNode];

/** Names and values, aligned. A row with no value is left out. */
export function Facts({ rows, className = '' }: { rows: Fact[]; className?: string }): ReactNode {
  const shown = rows.filter(([, value]) => value !== null && value !== undefined && value !== false);
  return (
    <dl className={`facts ${className}`}>
      {[...shown.entries()].map(([position, [name, value]]) => (
        <Fragment key={position}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </Fragment>
      ))}
    </dl>
  );
}
