import { browserAcceptsCloseCode, closeCodeName, isSendableCloseCode } from '../close/codes.ts';
import { softwareById } from '../software/table.ts';
import { LIBRARIES } from './libraries.ts';
import { meaningsOf } from './meanings.ts';
import { rangeOf } from './ranges.ts';
import { STANDARD_CODES } from './standard.ts';
import type { CloseCodeEntry, CodeContext } from './types.ts';

/** Everything that the registry knows about a number. Every number has an answer. */
export function explainCloseCode(code: number, context: CodeContext = {}): CloseCodeEntry {
  const { title, meaning, sentBy, causes, checks, reconnect, reference } =
    STANDARD_CODES[code] ?? rangeOf(code);
  const { identified, candidates } = meaningsOf(code, context);
  return {
    code,
    name: closeCodeName(code) ?? identified?.name ?? null,
    title,
    meaning,
    registered: code in STANDARD_CODES,
    sentBy,
    sendable: isSendableCloseCode(code),
    browserAccepts: browserAcceptsCloseCode(code),
    causes,
    checks,
    reconnect,
    reference,
    identified,
    candidates,
    libraries: librariesNaming(code),
  };
}

function librariesNaming(code: number): CloseCodeEntry['libraries'] {
  return LIBRARIES.flatMap(({ note, ...library }) => {
    const names = Object.keys(library.names).filter((name) => library.names[name] === code);
    const isAboutCode = softwareById(library.id)?.constants?.noteCodes?.includes(code) ?? true;
    return names.length > 0 ? [{ ...library, names, ...(note && isAboutCode && { note }) }] : [];
  });
}

/** An application's own word on reconnecting goes before the advice for its range. */
export function reconnectAdvice({ identified, registered, reconnect }: CloseCodeEntry): string {
  if (registered || !identified || identified.reconnect === null) return reconnect.advice;
  return `${identified.reconnect ? 'Reconnect' : 'Do not reconnect'}, according to ${identified.label}.`;
}

export const SENDER_LABELS: Readonly<Record<CloseCodeEntry['sentBy'], string>> = {
  either: 'Either side',
  client: 'The client',
  server: 'The server',
  nobody: 'Nobody: it is never sent',
};
