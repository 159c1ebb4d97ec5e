import type { Connection } from '@wstap/api';
import { leadingCauses } from '@wstap/protocol';
import { escapeControls, type Terminal } from './terminal.ts';

/** The query is left out, since it often holds a token and terminals get pasted. */
const pathOf = (url: string): string => url.replace(/^\w+:\/\/[^/]*/, '').replace(/\?.*/s, '') || '/';

export function endingLine(terminal: Terminal, { url, ending, endedAt, source }: Connection): string {
  const time = new Date(endedAt ?? Date.now()).toTimeString().slice(0, 8);
  const outcome = terminal.paint(
    ending?.outcome === 'clean' ? 'green' : 'red',
    (ending?.outcome ?? '').padEnd(11),
  );
  const why = leadingCauses(ending)
    .map(
      ({ title, confidence, advice }) =>
        `  ${terminal.paint('yellow', escapeControls(`${title} (${confidence}): ${advice}`))}`,
    )
    .join('');
  const label = source === 'demo' ? terminal.paint('dim', '(demo) ') : '';
  return `${terminal.paint('dim', time)} ${outcome} ${label}${terminal.paint('bold', escapeControls(pathOf(url)))}  ${escapeControls(ending?.summary ?? '')}${why}`;
}
