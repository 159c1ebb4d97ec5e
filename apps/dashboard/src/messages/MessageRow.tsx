import type { Connection, Message } from '@wstap/api';
import { type Frame, formatCount, formatDuration, formatSize } from '@wstap/protocol';
import { ChevronDown, ChevronRight, CircleAlert, CornerDownRight, MessageSquare } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { isSentByRule, isTouchedByRule } from '../rules/marks.ts';
import { RuleBadge } from '../rules/RuleEffect.tsx';
import { PeopleAt } from '../team/People.tsx';
import { statusOf } from '../traffic/status.ts';
import { Highlighted } from '../ui/Highlighted.tsx';
import { showOverrides } from '../ui/Quote.tsx';
import { SideLabel } from '../ui/SideLabel.tsx';
import { offsetTime } from '../ui/time.ts';
import type { Run } from './folding.ts';

interface Props {
  connection: Connection;
  message: Message;
  columns: string[];
  /** Its last frame, if someone or some rule acted on that. */
  authored?: Frame | undefined;
}

export function Preview({ message: { preview, error } }: { message: Message }): ReactNode {
  const rest = preview.filter(([, value]) => !value || !error?.startsWith(value));
  return (
    <bdi dir="ltr" className="clip mono differs">
      {error !== null && (
        <b className="toned tone-bad">
          <Highlighted text={error} />{' '}
        </b>
      )}
      {[...rest.entries()].map(([at, [key, value]]) => (
        <Fragment key={at}>
          <span>
            {key && (
              <span className="muted">
                <Highlighted text={key} />:{' '}
              </span>
            )}
            <Highlighted text={value} />
          </span>{' '}
        </Fragment>
      ))}
    </bdi>
  );
}

export const Name = ({ message: { name, text } }: { message: Message }): ReactNode =>
  name === null ? (
    <span className="muted">{text === undefined ? 'binary' : 'text'}</span>
  ) : (
    <bdi className="clip name" title={name}>
      <Highlighted text={name} />
    </bdi>
  );

const Columns = ({ message, columns }: Omit<Props, 'connection'>): ReactNode =>
  columns.map((path, at) => (
    <bdi key={path} className="clip mono">
      <Highlighted text={message.columns?.[at] ?? ''} />
    </bdi>
  ));

export function MessageRow({
  connection,
  message,
  columns,
  annotated,
  authored,
}: Props & { annotated: boolean }): ReactNode {
  const { frame, time, from, size, error, reply, replyTo, latencyMs, heartbeat, injected } = message;
  return (
    <div className={`message-row ${error === null ? '' : 'failed tone-bad'} ${heartbeat ? 'muted' : ''}`}>
      <span className="number muted">{offsetTime(time, connection.startedAt)}</span>
      <SideLabel side={from} />
      <span className="row">
        {error !== null && <CircleAlert className="toned" role="img" aria-label="Error" />}
        {error === null && replyTo !== undefined && (
          <CornerDownRight className="muted" role="img" aria-label="Reply" />
        )}
        <Name message={message} />
      </span>
      <span className="number muted">{formatSize(size)}</span>
      <span className="number">
        {reply === null && <span className="badge tone-warning">none</span>}
        {typeof reply === 'number' && latencyMs !== undefined && formatDuration(latencyMs)}
      </span>
      <Columns message={message} columns={columns} />
      <span className="row">
        <PeopleAt connectionId={connection.id} frame={frame} />
        {annotated && <MessageSquare className="muted" aria-label="Has notes" />}
        <RuleBadge frame={authored} />
        {injected && !(authored && isSentByRule(authored)) && (
          <span className="badge tone-info">injected</span>
        )}
        {authored?.diverted && !isTouchedByRule(authored) && (
          <span className="badge tone-warning">{authored.diverted}</span>
        )}
        {message.payloadWithheld && <span className="badge tone-muted">payload hidden</span>}
        <Preview message={message} />
      </span>
    </div>
  );
}

/** `message` is the run's last, so that a live run shows its newest. */
export function RunRow({
  connection,
  message,
  columns,
  first,
  run,
  onToggle,
  authored,
}: Props & { first: Message; run: Run; onToggle(): void }): ReactNode {
  const Chevron = run.open ? ChevronDown : ChevronRight;
  return (
    <div className="message-row run">
      <span className="number muted">{offsetTime(first.time, connection.startedAt)}</span>
      <SideLabel side={message.from} />
      <span className="row">
        <Chevron
          className="fold"
          role="img"
          aria-label={run.open ? 'Open run' : 'Folded run'}
          onMouseDown={(event) => {
            event.preventDefault();
            event.stopPropagation();
            onToggle();
          }}
        />
        <Name message={message} />
      </span>
      <span className="number">
        <span className="badge tone-info">× {formatCount(run.end - run.start)}</span>
      </span>
      <span />
      <Columns message={message} columns={columns} />
      <span className="row">
        <span className="muted">latest</span>
        <RuleBadge frame={authored} />
        <Preview message={message} />
      </span>
    </div>
  );
}

export function EndingRow({ connection }: { connection: Connection }): ReactNode {
  const { icon: Icon, tone } = statusOf(connection);
  const { ending, startedAt, endedAt } = connection;
  return (
    <div className="message-row ending">
      <span className="number muted">{offsetTime(endedAt ?? startedAt, startedAt)}</span>
      <span className="row">
        <Icon className={`toned tone-${tone}`} />
        <span className="clip">{showOverrides(ending?.summary ?? '')}</span>
      </span>
    </div>
  );
}
