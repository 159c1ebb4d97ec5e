import type { Connection } from '@wstap/api';
import { formatCount, plural } from '@wstap/protocol';
import { CircleAlert } from 'lucide-react';
import { memo, type ReactNode, useEffect, useState } from 'react';
import { useLocation } from 'wouter';
import { withQuery } from '../../../api/client.ts';
import { useConnections } from '../../../api/queries.ts';
import { Pending } from '../../../ui/Empty.tsx';
import { clockTime } from '../../../ui/time.ts';
import { useUrlState } from '../../../ui/useUrlState.ts';
import { useVirtualScroll } from '../../../ui/useVirtualScroll.ts';
import { VirtualList } from '../../../ui/VirtualList.tsx';
import { splitUrl, statusOf } from '../status.ts';

const ROW_HEIGHT = 48;
const FIRST_PAGE = 100;

export function ConnectionList({ selectedId }: { selectedId: string | undefined }): ReactNode {
  const [, navigate] = useLocation();
  const [params] = useUrlState();
  const [limit, setLimit] = useState(FIRST_PAGE);
  const query = useConnections(limit);
  const items = query.data?.items ?? [];
  const scroll = useVirtualScroll(items.length, ROW_HEIGHT, false);

  const wantsMore = Boolean(query.data?.next) && items.length === limit && scroll.end > limit - 20;
  useEffect(() => {
    if (wantsMore) setLimit((current) => current * 2);
  }, [wantsMore]);

  const selected = items.findIndex(({ id }) => id === selectedId);
  const select = (row: number): void => {
    if (row !== selected)
      navigate(withQuery(`/traffic/${items[row]?.id}`, { tab: params.get('tab') }), {
        replace: selected >= 0,
      });
  };
  return (
    <section className="pane connection-list" aria-label="Connections">
      <div className="toolbar">
        <h2 className="eyebrow grow">Connections</h2>
        <span className="muted small">
          {formatCount(items.length)}
          {query.data?.next && '+'}
        </span>
      </div>
      {items.length === 0 &&
        (query.data ? (
          <p className="empty">None yet. They appear here as they open.</p>
        ) : (
          <Pending query={query} />
        ))}
      <div className="pane" hidden={items.length === 0}>
        <VirtualList
          label="Connections"
          scroll={scroll}
          count={items.length}
          rowHeight={ROW_HEIGHT}
          primary={!selectedId}
          selected={selected < 0 ? null : selected}
          selectionKey={selectedId ?? null}
          onSelect={select}
        >
          {(row) => items[row] && <ConnectionRow connection={items[row]} />}
        </VirtualList>
      </div>
    </section>
  );
}

const ConnectionRow = memo(function ConnectionRow({ connection }: { connection: Connection }): ReactNode {
  const { icon: Icon, tone, label } = statusOf(connection);
  const { host, path } = splitUrl(connection.url);
  return (
    <div className={`connection-row tone-${tone}`}>
      <Icon className="toned" />
      <span className="row">
        <bdi className="clip path">{path}</bdi>
        {connection.findings.some(({ severity }) => severity === 'error') && (
          <CircleAlert className="toned tone-bad" aria-label="Has protocol errors" />
        )}
      </span>
      <span className="badge">{label}</span>
      <span className="clip muted small">
        {connection.source === 'tap' ? host : connection.source} · {plural(connection.frameCount, 'frame')}
      </span>
      <span className="muted small number">{clockTime(connection.startedAt)}</span>
    </div>
  );
});
