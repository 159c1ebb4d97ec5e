import { matchesHost, urlParts } from '../host-pattern.ts';
import { APPLICATIONS } from './applications.ts';
import type { Application, CodeContext, CodeMeaning, TeamCode } from './types.ts';

interface Meanings {
  identified: CodeMeaning | null;
  candidates: CodeMeaning[];
}

/** What the team and the known applications mean by a code, and which of those the context points to. */
export function meaningsOf(code: number, context: CodeContext = {}): Meanings {
  const scopeCount = ({ host, subprotocol }: TeamCode): number =>
    Number(Boolean(host)) + Number(Boolean(subprotocol));
  const known = [
    ...(context.teamCodes ?? [])
      .filter((entry) => entry.code === code)
      .sort((a, b) => scopeCount(b) - scopeCount(a))
      .map((entry) => ({
        meaning: teamMeaning(entry),
        applies: inScope(entry, context),
        scoped: scopeCount(entry) > 0,
      })),
    ...APPLICATIONS.flatMap((application) =>
      applicationMeanings(application, code, context.reason).map((meaning, _at, all) => ({
        meaning,
        applies: all.length === 1 && isApplication(application, context),
        scoped: true,
      })),
    ),
  ];
  // A team's code with no scope is a fallback: on Discord's host, 4004 is still Discord's.
  const identified =
    (known.find(({ applies, scoped }) => applies && scoped) ?? known.find(({ applies }) => applies))
      ?.meaning ?? null;
  const candidates = known.map(({ meaning }) => meaning).filter((meaning) => meaning !== identified);
  const reason = context.reason?.toLowerCase() ?? '';
  const place = ({ name, fromRange }: CodeMeaning): number =>
    fromRange ? 2 : name && reason.includes(name.toLowerCase()) ? 0 : 1;
  return { identified, candidates: candidates.sort((a, b) => place(a) - place(b)) };
}

function inScope({ host, subprotocol }: TeamCode, context: CodeContext): boolean {
  const seen = urlParts(context.url ?? '');
  return (
    (!host || matchesHost(host, seen.host, seen.port)) &&
    (!subprotocol || subprotocol === context.subprotocol)
  );
}

function isApplication({ id, hosts, subprotocols, paths }: Application, context: CodeContext): boolean {
  const { host, path } = urlParts(context.url ?? '');
  return (
    id === context.application ||
    hosts.some((pattern) => matchesHost(pattern, host)) ||
    subprotocols.includes(context.subprotocol ?? '') ||
    paths.some((ending) => path.endsWith(ending))
  );
}

function teamMeaning({ name, meaning = '', host, subprotocol, reconnect = null }: TeamCode): CodeMeaning {
  const scope = [host, subprotocol].filter(Boolean).join(', ');
  return {
    application: 'team',
    label: scope ? `Your team (${scope})` : 'Your team',
    name,
    meaning,
    reconnect,
  };
}

function applicationMeanings(
  { id, label, note, source, codes, ranges }: Application,
  code: number,
  reason = '',
): CodeMeaning[] {
  const origin = { application: id, label, source, ...(note && { note }) };
  const listed = codes.filter((entry) => entry.code === code);
  const namedInReason = listed.filter(({ name }) => name && reason.includes(name));
  if (listed.length > 0) {
    return (namedInReason.length > 0 ? namedInReason : listed).map(({ name, meaning, reconnect }) => ({
      ...origin,
      name,
      meaning,
      reconnect,
    }));
  }
  return ranges
    .filter(({ from, to }) => code >= from && code <= to)
    .map(({ meaning, reconnect }) => ({ ...origin, name: null, meaning, reconnect, fromRange: true }));
}

/** "Discord Gateway: Authentication failed. The bot token in Identify was refused." */
export const describeMeaning = ({ label, name, meaning }: CodeMeaning): string =>
  `${label}: ${name ? `${name}. ` : ''}${meaning}`.trim();

/** The id of the application that some words name. */
export function applicationNamedIn(query: string): string | undefined {
  const words = query.toLowerCase().split(/[^a-z\d]+/);
  const count = ({ keywords }: Application): number => keywords.filter((word) => words.includes(word)).length;
  return APPLICATIONS.filter((application) => count(application) > 0).sort((a, b) => count(b) - count(a))[0]
    ?.id;
}
