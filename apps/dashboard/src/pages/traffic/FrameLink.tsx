import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { withQuery } from '../../api/client.ts';
import { useUrlState } from '../../ui/useUrlState.ts';

/** Opens a frame of the connection on show. */
export function FrameLink({ index, children }: { index: number; children?: ReactNode }): ReactNode {
  const [path] = useLocation();
  const [params] = useUrlState();
  return (
    <Link href={withQuery(path, { filter: params.get('filter'), frame: index })}>
      {children ?? `frame ${index}`}
    </Link>
  );
}
