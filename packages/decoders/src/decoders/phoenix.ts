import { type Decoder, fail } from '../decoder.ts';
import { asRecord, parseJson, textOf, words } from '../values.ts';

/** Version 2 sends a list, and version 1 an object. */
const FIELDS = ['join_ref', 'ref', 'topic', 'event', 'payload'];

export const phoenix: Decoder = {
  id: 'phoenix',
  label: 'Phoenix',
  suits: ({ url, text }) =>
    text !== null &&
    (/[?&]vsn=\d/.test(url) ? 'yes' : /"phx_\w+"|"phoenix"/.test(text.slice(0, 300)) && 'maybe'),
  decode(message) {
    const parsed = parseJson(textOf(message));
    const value = Array.isArray(parsed)
      ? Object.fromEntries(FIELDS.map((name, at) => [name, parsed[at]]))
      : asRecord(parsed);
    const { topic, event, ref, payload } = value;
    if (typeof topic !== 'string' || typeof event !== 'string') fail('it has no topic and event');
    return {
      value,
      preview: words(topic, event, ref && `#${words(ref)}`, payload),
      heartbeat: topic === 'phoenix',
    };
  },
};
