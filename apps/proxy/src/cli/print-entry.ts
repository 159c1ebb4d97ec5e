import { type CloseCodeEntry, type CodeMeaning, describeMeaning, SENDER_LABELS } from '@wstap/protocol';
import { escapeControls, type Terminal } from './terminal.ts';

export const meaningLine = (meaning: CodeMeaning): string =>
  describeMeaning(meaning) +
  (meaning.reconnect === null ? '' : meaning.reconnect ? ' (reconnect)' : ' (do not reconnect)');

/** What the code means, and what applications mean by it. */
export function printMeaning(
  terminal: Terminal,
  { meaning, identified, candidates, registered }: CloseCodeEntry,
): void {
  terminal.field('Meaning', ...(identified ? [meaningLine(identified)] : []), meaning);
  terminal.field(identified || registered ? 'Elsewhere' : 'Candidates', ...candidates.map(meaningLine));
}

export function printEntry(terminal: Terminal, entry: CloseCodeEntry): void {
  const { code, name, title, libraries } = entry;
  terminal.line(`${terminal.paint('bold', escapeControls(`${code} ${name ?? ''}`.trim()))}  ${title}`);
  printMeaning(terminal, entry);
  terminal.field('Sent by', SENDER_LABELS[entry.sentBy]);
  terminal.field('On the wire', entry.sendable ? 'Allowed' : 'Not allowed');
  terminal.field(
    'Browsers',
    entry.browserAccepts ? 'close() accepts it' : 'close() throws InvalidAccessError',
  );
  terminal.field('Causes', ...entry.causes);
  terminal.field('Check', ...entry.checks);
  terminal.field('Reconnect', entry.reconnect.advice);
  if (libraries.length > 0)
    terminal.field(
      'Libraries',
      libraries.map(({ label, names }) => `${names.join('/')} (${label})`).join(', '),
    );
  terminal.field('Reference', `${entry.reference.label} ${entry.reference.url}`);
}
