import { type Decoder, fail } from '../decoder.ts';
import { asList, asRecord, parseJson, words } from '../values.ts';
import { decodeMessagePack } from './messagepack.ts';

const SEPARATOR = '\u001e';
const PING = 6;
const TYPES = [
  'handshake',
  'invoke',
  'stream item',
  'completion',
  'stream',
  'cancel',
  'ping',
  'close',
  'ack',
  'sequence',
];

/** In the binary protocol a message is a list, whose fields depend on its type. */
const BINARY_FIELDS: Record<number, string[]> = {
  1: ['headers', 'invocationId', 'target', 'arguments', 'streamIds'],
  2: ['headers', 'invocationId', 'item'],
  3: ['headers', 'invocationId', 'resultKind', 'result'],
  4: ['headers', 'invocationId', 'target', 'arguments', 'streamIds'],
  5: ['headers', 'invocationId'],
  6: [],
  7: ['error', 'allowReconnect'],
  8: ['sequenceId'],
  9: ['sequenceId'],
};

export const signalR: Decoder = {
  id: 'signalr',
  label: 'SignalR',
  // A binary message is a length, a short list and a type.
  suits: ({ bytes }) =>
    ((bytes.at(-1) === 0x1e && bytes[0] === 0x7b) ||
      bytes.subarray(1, 4).some((byte, at) => byte >> 4 === 9 && (bytes[at + 2] ?? 0) in BINARY_FIELDS)) &&
    'maybe',
  async decode({ bytes }) {
    const records =
      bytes[0] === 0x7b && bytes.at(-1) === 0x1e
        ? Buffer.from(bytes)
            .toString()
            .split(SEPARATOR)
            .slice(0, -1)
            .map((part) => asRecord(parseJson(part)))
        : await binaryRecords(bytes);
    const previews = records
      .slice(0, 5)
      .map(({ type = 0, target, invocationId, arguments: args, item, result, error, protocol }) =>
        words(
          TYPES[Number(type)],
          target,
          protocol,
          invocationId ? `#${words(invocationId)}` : null,
          args,
          item,
          result,
          error,
        ),
      );
    return {
      value: records.length === 1 ? records[0] : records,
      preview: previews.join(' | '),
      heartbeat: records.every(({ type }) => type === PING),
    };
  },
};

async function binaryRecords(bytes: Uint8Array): Promise<Record<string, unknown>[]> {
  const records: Record<string, unknown>[] = [];
  for (let at = 0; at < bytes.length; ) {
    let length = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      const byte = bytes[at++] ?? fail('a length is cut off');
      length += (byte & 0x7f) * 2 ** shift;
      more = byte >= 0x80;
    }
    if (!(at + length <= bytes.length)) fail('a record is cut off');
    const [type, ...fields] = asList(await decodeMessagePack(bytes.subarray(at, at + length)));
    const names = BINARY_FIELDS[Number(type)] ?? fail('a record has an unknown type');
    records.push({ type, ...Object.fromEntries(names.map((name, place) => [name, fields[place]])) });
    at += length;
  }
  return records;
}
