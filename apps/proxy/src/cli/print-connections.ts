import { type Connection, describeCount, HAR_HAS_NO_ENDING } from '@wstap/api';
import { formatCount, formatDuration, OUTCOMES, plural } from '@wstap/protocol';
import { escapeControls, type Terminal } from './terminal.ts';

export function printConnections(terminal: Terminal, connections: Connection[]): void {
  for (const connection of connections) printConnection(terminal, connection);
  const counts = OUTCOMES.flatMap((outcome) => {
    const { length } = connections.filter(({ ending }) => ending?.outcome === outcome);
    return length > 0 ? `${formatCount(length)} ${outcome}` : [];
  });
  if (connections.length > 1)
    terminal.line(`${plural(connections.length, 'connection')}: ${counts.join(', ')}.`);
  if (connections.some(({ fidelity, ending }) => fidelity === 'messages' && ending?.outcome === 'unknown'))
    terminal.line(HAR_HAS_NO_ENDING);
}

function printConnection(terminal: Terminal, connection: Connection): void {
  const { url, ending, findings, startedAt, updatedAt, fidelity, gaps } = connection;
  const size = `${describeCount(connection)} in ${formatDuration(Math.max(0, updatedAt - startedAt))}`;
  terminal.line(
    `${terminal.paint('bold', escapeControls(url))}  ${new Date(startedAt).toISOString()}, ${size}`,
  );
  if (fidelity === 'mid-stream') terminal.field('Incomplete', 'The capture starts after the upgrade.');
  if (gaps.length > 0) terminal.field('Incomplete', `The recording has ${plural(gaps.length, 'gap')}.`);
  terminal.field('Ending', `${ending?.outcome}: ${ending?.summary}`);
  terminal.field(
    'Cause',
    ...(ending?.causes ?? []).map(({ title, confidence, advice }) => `${title} (${confidence}): ${advice}`),
  );
  terminal.field(
    'Findings',
    ...findings.map(
      ({ severity, rule, title, from, frame, count, reference }) =>
        `${severity} ${rule}: ${title}, by the ${from}${frame === undefined ? '' : ` at frame ${frame}`}${count > 1 ? `, ${plural(count, 'time')}` : ''} (${reference})`,
    ),
  );
  terminal.line();
}
