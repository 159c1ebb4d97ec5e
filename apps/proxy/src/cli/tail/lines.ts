import { type Connection, type Message, maskConnection, maskUrl } from '@wstap/api';
import { formatSize, toHex } from '@wstap/protocol';
import { endingLine, partyOf } from '../ending-line.ts';
import { withPlainBody } from '../refusal-body.ts';
import { escapeControls, type Terminal } from '../terminal.ts';
import { LookAlikes } from './look-alikes.ts';

export interface Lines {
  messages(connection: Connection, messages: Message[]): string[];
  ending(connection: Connection): string;
}

const jsonLine = (value: object): string => escapeControls(JSON.stringify(value));

export const JSON_LINES: Lines = {
  messages(connection, messages) {
    const about = { type: 'message', connectionId: connection.id, url: maskUrl(connection.url) };
    return messages.map(({ preview: _preview, ...message }) => jsonLine({ ...about, ...message }));
  },
  ending(original) {
    const { id, url, endedAt, ending } = maskConnection(withPlainBody(original)).connection;
    return jsonLine({ type: 'ending', connectionId: id, url, time: endedAt, ending });
  },
};

/** A longer payload would push the rest of the conversation off a screen. */
export const SCREEN_PAYLOAD_LENGTH = 500;

/** Stands for a connection: its path, and what sets it apart from others there. */
function labelOf(terminal: Terminal, connection: Connection, mark: string): string {
  const path = maskUrl(connection.url).replace(/^\w+:\/\/[^/]*/, '') || '/';
  return terminal.paint('bold', escapeControls(path + partyOf(connection, mark)));
}

export const textLines = (terminal: Terminal, maxLength: number, alike = new LookAlikes()): Lines => ({
  messages(connection, messages) {
    const path = labelOf(terminal, connection, alike.markOf(connection));
    return messages.map((message) =>
      [
        terminal.paint('dim', clockTime(message.time)),
        path,
        terminal.paint(message.from === 'client' ? 'cyan' : 'magenta', message.from),
        escapeControls(message.name ?? '-'),
        payloadOf(message, maxLength),
      ].join(' '),
    );
  },
  ending: (connection) =>
    endingLine(terminal, { ...connection, url: maskUrl(connection.url) }, alike.ended(connection)),
});

function clockTime(time: number): string {
  const date = new Date(time);
  return `${date.toTimeString().slice(0, 8)}.${String(date.getMilliseconds()).padStart(3, '0')}`;
}

function payloadOf({ text, base64 = '', cut, size }: Message, maxLength: number): string {
  const shown = text === undefined ? toHex(Buffer.from(base64, 'base64')) : escapeControls(text);
  if (!cut && shown.length <= maxLength) return shown;
  return `${shown.slice(0, maxLength)}... (${formatSize(size)} in all)`;
}
