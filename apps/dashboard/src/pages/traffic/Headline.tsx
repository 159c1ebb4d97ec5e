import type { Connection } from '@wstap/api';
import { markdownReport } from '@wstap/api';
import { formatDuration, formatSize, plural } from '@wstap/protocol';
import { Download, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { useAction } from '../../api/queries.ts';
import { ExportDialog } from '../../files/ExportDialog.tsx';
import { Confirm } from '../../ui/Confirm.tsx';
import { CopyButton } from '../../ui/CopyButton.tsx';
import { IconButton } from '../../ui/IconButton.tsx';
import { clockTime } from '../../ui/time.ts';
import { Advice, ConfidenceBadge } from './closing/CauseList.tsx';
import { splitUrl, statusOf } from './status.ts';

function describeState({ ending, state, startedAt }: Connection): string {
  if (ending) return ending.summary;
  if (state === 'open') return `Open since ${clockTime(startedAt)}.`;
  return state === 'connecting'
    ? 'Waiting for the server to answer the upgrade.'
    : 'Closing: waiting for the transport to end.';
}

export function Headline({ connection }: { connection: Connection }): ReactNode {
  const { id, url, ending, state, activity, frameCount, startedAt, endedAt, findings } = connection;
  const [, navigate] = useLocation();
  const [deleting, setDeleting] = useState(false);
  const [exporting, setExporting] = useState(false);
  const remove = useAction(() => [`/connections/${id}`, { method: 'DELETE' }]);
  const { icon: Icon, tone } = statusOf(connection);
  const { host, path } = splitUrl(url);
  const cause = ending?.causes.find(({ id: causeId }, at) => at === 0 && causeId !== 'normal');
  const errors = findings
    .filter(({ severity }) => severity === 'error')
    .reduce((sum, { count }) => sum + count, 0);
  const figures = [
    host,
    plural(frameCount, connection.fidelity === 'messages' ? 'message' : 'frame'),
    formatSize(activity.client.bytes + activity.server.bytes),
  ];
  if (endedAt !== null) figures.push(formatDuration(endedAt - startedAt));
  if (connection.file) figures.push(connection.file);
  return (
    <header className="headline">
      <div className="row">
        <h2 className="clip" title={url}>
          <bdi>{path}</bdi>
        </h2>
        <span className={`badge tone-${tone}`}>
          <Icon />
          {ending?.outcome ?? state}
        </span>
        {errors > 0 && <span className="badge tone-bad">{plural(errors, 'protocol error')}</span>}
        {connection.cut && (
          <span
            className="badge tone-warning"
            title="Something was past a recording limit. All of it crossed, but only its start is kept."
          >
            record cut
          </span>
        )}
        {connection.fidelity === 'mid-stream' && (
          <span className="badge tone-warning">starts after the upgrade</span>
        )}
        {connection.source !== 'tap' && <span className="badge tone-muted">{connection.source}</span>}
        <span className="muted small clip grow">{figures.join(' · ')}</span>
        <CopyButton label="Copy as Markdown" text={() => markdownReport(connection)} />
        <IconButton icon={Download} label="Export this connection" onClick={() => setExporting(true)} />
        <IconButton icon={Trash2} label="Delete this connection" onClick={() => setDeleting(true)} />
      </div>
      <p className="wrap summary">{describeState(connection)}</p>
      {cause && (
        <p className="wrap verdict">
          <ConfidenceBadge confidence={cause.confidence} /> <b>{cause.title}.</b>{' '}
          <Advice text={cause.advice} />
        </p>
      )}
      {exporting && <ExportDialog connection={id} onClose={() => setExporting(false)} />}
      {deleting && (
        <Confirm
          title="Delete this connection?"
          verb="Delete"
          action={remove}
          onDone={() => navigate('/traffic')}
          onClose={() => setDeleting(false)}
        >
          Its recording is removed for good. {!ending && 'The connection itself stays open, unrecorded.'}
        </Confirm>
      )}
    </header>
  );
}
