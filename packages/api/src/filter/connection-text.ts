import {
  describeCloseCode,
  ENDPOINT_UNAVAILABLE,
  firstClose,
  type Header,
  isUpgraded,
  SIDES,
} from '@wstap/protocol';
import type { Connection } from '../connections.ts';

/** Random, so a short word would be found in them by chance. */
const NONCE_HEADER = /^sec-websocket-(?:key|accept)$/i;
const GOING_AWAY = describeCloseCode(ENDPOINT_UNAVAILABLE);
/** What `textsOf` may give that a stored connection need not spell out. */
const ADDED_WORDS = `http ok fault unknown no code ${GOING_AWAY}`.toLowerCase();

export const headersOf = ({ handshake: { request, response } }: Connection): Header[] => [
  ...(request?.headers ?? []),
  ...(response?.headers ?? []),
];

/** What the list, the headline and the opening handshake say of a connection. */
export function textsOf(connection: Connection): string[] {
  const { url, state, source, via, file, labels = [], handshake } = connection;
  const refusal = isUpgraded(handshake) ? null : handshake.response;
  const headers = headersOf(connection).filter(([name]) => !NONCE_HEADER.test(name));
  return [
    url,
    state,
    source !== 'tap' && source !== 'proxy' && source,
    via,
    file,
    ...labels,
    refusal && `HTTP ${refusal.status}`,
    ...endingTexts(connection),
    ...headers.map((header) => header.join(': ')),
  ].filter((text) => typeof text === 'string');
}

function endingTexts(connection: Connection): string[] {
  const { ending } = connection;
  if (!ending) return [];
  const close = firstClose(connection);
  const codes = SIDES.flatMap((side) =>
    [ending[side].sent?.code ?? [], ending[side].sees?.code ?? []].flat(),
  );
  return [
    ending.health,
    ending.outcome,
    ending.summary,
    ...ending.causes.map(({ title }) => title),
    ...codes.map((code) => (code === ENDPOINT_UNAVAILABLE ? GOING_AWAY : String(code))),
    ...(close ? [close.code === null ? 'no code' : close.reason] : []),
  ];
}

/** Letters and digits that a stored connection must hold for its texts to hold a phrase. Null if there are none. */
export function clueTo(phrase: string): string | null {
  if (/\P{ASCII}/u.test(phrase)) return null;
  const words = phrase.toLowerCase().match(/[a-z\d]+/g) ?? [];
  return words.filter((word) => !ADDED_WORDS.includes(word)).sort((a, b) => b.length - a.length)[0] ?? null;
}
