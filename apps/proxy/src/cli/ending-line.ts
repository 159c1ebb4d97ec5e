import {
  type Connection,
  describeCloser,
  describeParty,
  type FaultReason,
  maskConnection,
  observedSummary,
  outcomeBesideHealth,
  violationBehindFault,
} from '@wstap/api';
import { type Health, leadingCauses, SIDES } from '@wstap/protocol';
import { quoteBody, withPlainBody } from './refusal-body.ts';
import { escapeControls, type Style, type Terminal } from './terminal.ts';

export const HEALTH_STYLES: Record<Health, Style> = { ok: 'green', fault: 'red', unknown: 'dim' };

export const reasonLine = ({ title, confidence, advice }: FaultReason): string =>
  `${title} (${confidence}): ${advice}`;

/** The query is left out, since it often holds a token and terminals get pasted. */
const pathOf = (url: string): string => url.replace(/^\w+:\/\/[^/]*/, '').replace(/\?.*/s, '') || '/';

const clockAt = (time: number | null): string => new Date(time ?? Date.now()).toTimeString().slice(0, 8);

/** What follows a path, to tell its connections apart. */
export function partyOf(connection: Connection, mark: string): string {
  const party = `${mark} ${describeParty(connection)}`.trim();
  return party && ` [${party}]`;
}

/** What was seen inside the programs: the line that closed it, and their own errors. */
export function observations(original: Connection): string[] {
  if (!original.reports) return [];
  // An error often quotes the URL, token and all.
  const { connection } = maskConnection(original);
  const closer = describeCloser(connection);
  const errors = SIDES.flatMap((side) => {
    const error = connection.reports?.[side]?.error;
    return error ? `The ${side}'s error: ${error}` : [];
  });
  return closer ? [closer, ...errors] : errors;
}

export function endingLine(terminal: Terminal, original: Connection, mark = ''): string {
  // A refusal's body often repeats the credential that it refuses.
  const hasBody = Boolean(original.handshake.response?.body);
  const connection = hasBody ? maskConnection(withPlainBody(original)).connection : original;
  const { url, ending, endedAt, source } = connection;
  const health = ending?.health ?? 'unknown';
  const lead = [
    terminal.paint('dim', clockAt(endedAt)),
    terminal.paint(HEALTH_STYLES[health], health.padEnd(7)),
    terminal.paint('dim', (ending ? outcomeBesideHealth(ending) : '').padEnd(11)),
    ...(source === 'demo' ? [terminal.paint('dim', '(demo)')] : []),
    terminal.paint('bold', escapeControls(pathOf(url) + partyOf(connection, mark))),
  ];
  const violation = violationBehindFault(connection);
  const reasons = violation ? [violation] : leadingCauses(ending);
  const quoted = quoteBody(connection);
  const body = quoted && !ending?.causes[0]?.advice.includes(quoted) && quoted;
  return [
    lead.join(' '),
    escapeControls(`${observedSummary(connection)}${body ? ` Body: ${body}` : ''}`),
    ...observations(original).map((text) => terminal.paint('cyan', escapeControls(text))),
    ...reasons.map((reason) => terminal.paint('yellow', escapeControls(reasonLine(reason)))),
  ].join('  ');
}

/** Corrects an ending's line, which it names by its time and path. */
export function revisionLine(terminal: Terminal, connection: Connection): string {
  const { url, ending, endedAt } = connection;
  const [cause] = ending?.causes ?? [];
  const place = `${pathOf(url)}${partyOf(connection, '')} at ${clockAt(endedAt)}`;
  const verdict = cause ? `${cause.title} (${cause.confidence})` : 'Cause not known';
  return terminal.paint('yellow', escapeControls(`Revised by later connections: ${place}: ${verdict}.`));
}
