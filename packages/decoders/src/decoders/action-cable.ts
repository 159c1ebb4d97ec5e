import type { Decoder } from '../decoder.ts';
import { asRecord, parseJson, textOf, words } from '../values.ts';

/** These two fields hold JSON inside a string. */
const unwrapped = (field: unknown): unknown =>
  typeof field === 'string' && field.startsWith('{') ? parseJson(field) : field;

export const actionCable: Decoder = {
  id: 'action-cable',
  label: 'Action Cable',
  suits: ({ subprotocol, text }) =>
    subprotocol.startsWith('actioncable')
      ? 'yes'
      : /"identifier": ?"\{/.test(text?.slice(0, 200) ?? '') && 'maybe',
  decode(message) {
    const record = asRecord(parseJson(textOf(message)));
    const [identifier, data] = [record.identifier, record.data].map(unwrapped);
    const { channel } = Object(identifier) as { channel?: unknown };
    return {
      value: { ...record, identifier, data },
      preview: words(
        record.command ?? record.type ?? 'message',
        channel,
        data ?? record.message ?? record.reason,
      ),
      heartbeat: record.type === 'ping',
    };
  },
};
