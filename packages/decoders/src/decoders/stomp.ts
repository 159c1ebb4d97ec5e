import { encodeUtf8 } from '@wstap/protocol';
import { type Decoder, fail } from '../decoder.ts';
import { textOf, words } from '../values.ts';

const COMMAND =
  /^(?:CONNECT(?:ED)?|STOMP|SEND|(?:UN)?SUBSCRIBE|N?ACK|BEGIN|COMMIT|ABORT|DISCONNECT|MESSAGE|RECEIPT|ERROR)\r?\n/;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', c: ':', '\\': '\\' };

const unescaped = (text: string): string =>
  text.replace(/\\([nrc\\])/g, (_, letter: string) => ESCAPES[letter] ?? '');

export const stomp: Decoder = {
  id: 'stomp',
  label: 'STOMP',
  suits: ({ subprotocol, text }) =>
    subprotocol.endsWith('stomp') ? 'yes' : COMMAND.test(text ?? '') && 'maybe',
  async decode(message, inner) {
    const text = textOf(message).trimStart();
    if (!text) return { value: { command: 'heartbeat' }, preview: 'heartbeat', heartbeat: true };
    const blankLine =
      (COMMAND.test(text) && /\r?\n\r?\n/.exec(text)) || fail('it is not a command with headers');
    const [command, ...lines] = text.slice(0, blankLine.index).split(/\r?\n/);
    const headers = new Map<string, string>();
    for (const line of lines) {
      const [name = '', ...value] = line.split(':');
      // Of a repeated header, the first counts.
      if (!headers.has(unescaped(name))) headers.set(unescaped(name), unescaped(value.join(':')));
    }
    const content = text.slice(
      blankLine.index + blankLine[0].length,
      text.includes('\0') ? text.lastIndexOf('\0') : undefined,
    );
    const body = content ? await inner(encodeUtf8(content)) : undefined;
    return {
      value: { command, headers, body: body?.value },
      preview: words(command, headers.get('destination') ?? headers.get('message'), body?.preview),
    };
  },
};
