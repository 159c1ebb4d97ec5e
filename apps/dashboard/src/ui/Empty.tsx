import { CircleAlert, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

export function Empty({
  icon: Icon,
  title,
  children,
}: {
  icon: LucideIcon;
  title: string;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="empty">
      <Icon />
      <h2>{title}</h2>
      {children}
    </div>
  );
}

export function Loading(): ReactNode {
  return (
    <div className="empty" role="status" aria-busy>
      Loading…
    </div>
  );
}

/** What to show in place of a query that has no data yet. */
export function Pending({ query }: { query: { error: Error | null; refetch(): unknown } }): ReactNode {
  if (!query.error) return <Loading />;
  return (
    <Empty icon={CircleAlert} title="This did not load">
      <p className="wrap">{query.error.message}</p>
      <button type="button" onClick={() => query.refetch()}>
        Try again
      </button>
    </Empty>
  );
}
