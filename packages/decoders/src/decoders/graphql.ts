import { type Decoder, fail } from '../decoder.ts';
import { asRecord, parseJson, textOf, words } from '../values.ts';

/** `graphql-transport-ws` is the graphql-ws library. `graphql-ws` is the older subscriptions-transport-ws. */
export const graphql: Decoder = {
  id: 'graphql',
  label: 'GraphQL',
  suits: ({ subprotocol }) => /^graphql-(transport-)?ws$/.test(subprotocol) && 'yes',
  decode(message) {
    const value = asRecord(parseJson(textOf(message)));
    const { type, id, payload } = value;
    if (typeof type !== 'string') fail('it has no type');
    const { query } = Object(payload) as { query?: unknown };
    const detail = typeof query === 'string' ? query.slice(0, 200).replace(/\s+/g, ' ').trim() : payload;
    return {
      value,
      preview: words(type, id !== undefined && `#${words(id)}`, detail),
      heartbeat: ['ping', 'pong', 'ka'].includes(type),
    };
  },
};
