import { encodeUtf8 } from '@wstap/protocol';
import type { Decoder } from '../decoder.ts';
import { asList, parseJson, textOf, words } from '../values.ts';

export const sockJs: Decoder = {
  id: 'sockjs',
  label: 'SockJS',
  suits: ({ url, text }) =>
    /^(?:[oh]$|[ac]?\[)/.test(text ?? '') &&
    (/\/\d{1,3}\/[^/.]+\/websocket(?:\?|$)/.test(url) ? 'yes' : /^a\["/.test(text ?? '') && 'maybe'),
  async decode(message, inner) {
    const text = textOf(message);
    if (text === 'o' || text === 'h') {
      const type = text === 'o' ? 'open' : 'heartbeat';
      return { value: { type }, preview: type, heartbeat: text === 'h' };
    }
    const items = asList(parseJson(text.replace(/^[ac]/, '')));
    if (text.startsWith('c'))
      return {
        value: { type: 'close', code: items[0], reason: items[1] },
        preview: words('close', ...items.slice(0, 2)),
      };
    const messages = await Promise.all(items.map((item) => inner(encodeUtf8(String(item)))));
    return {
      value: { type: 'messages', messages: messages.map(({ value }) => value) },
      preview: messages
        .slice(0, 5)
        .map(({ preview }) => preview)
        .join(' | '),
      heartbeat: messages.length > 0 && messages.every(({ heartbeat }) => heartbeat),
    };
  },
};
