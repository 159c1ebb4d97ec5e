import type { Packet } from 'mqtt-packet';
import { type Decoder, fail, type Message } from '../decoder.ts';
import { words } from '../values.ts';

const PARSER_FIELDS = ['length', 'payload'];

async function parse(bytes: Uint8Array, protocolVersion: number): Promise<Packet[] | null> {
  const { parser } = (await import('mqtt-packet')).default;
  const packets: Packet[] = [];
  let failed = false;
  const left = parser({ protocolVersion })
    .on('packet', (packet) => packets.push(packet))
    .on('error', () => {
      failed = true;
    })
    .parse(Buffer.from(bytes));
  return failed || left > 0 || packets.length === 0 ? null : packets;
}

/** Only CONNECT names the version. In 5, a length of properties comes before the payload, and text never starts so low. */
const startsWithProperties = (packet: Packet): boolean =>
  packet.cmd === 'publish' &&
  ((packet.payload[0] as number) < 9 || [1, 2, 3, 8, 9, 11, 35, 38].includes(packet.payload[1] as number));

async function wholePackets(bytes: Uint8Array): Promise<Packet[] | null> {
  const older = await parse(bytes, 4);
  return older && !older.some(startsWithProperties) ? older : ((await parse(bytes, 5)) ?? older);
}

/** MQTT is a stream, and MQTT.js sends each field of a packet as a message of its own. */
async function packetsEndingIn({ bytes, earlier }: Message): Promise<Packet[]> {
  let packets = await wholePackets(bytes);
  const before = packets ? [] : ((await earlier?.()) ?? []);
  for (let count = 1; !packets && count <= before.length; count++)
    packets = await wholePackets(Buffer.concat([...before.slice(-count), bytes]));
  return (
    packets ?? fail('no valid packet ends in it. One that is split between messages is shown on the last')
  );
}

export const mqtt: Decoder = {
  id: 'mqtt',
  label: 'MQTT',
  suits: ({ subprotocol, url, text }) =>
    text === null && (subprotocol.startsWith('mqtt') ? 'yes' : /\/mqtt\b/.test(url) && 'maybe'),
  async decode(message, inner) {
    const packets = await packetsEndingIn(message);
    const previews: string[] = [];
    const values: unknown[] = [];
    for (const packet of packets) {
      const payload = packet.cmd === 'publish' ? await inner(Buffer.from(packet.payload)) : undefined;
      const topics =
        packet.cmd === 'subscribe'
          ? packet.subscriptions.map(({ topic }) => topic).join(', ')
          : packet.cmd === 'publish' && packet.topic;
      const fields = Object.entries(packet).filter(
        ([name, value]) => value !== null && !PARSER_FIELDS.includes(name),
      );
      values.push({ ...Object.fromEntries(fields), payload: payload?.value });
      previews.push(
        words(
          packet.cmd.toUpperCase(),
          topics,
          packet.cmd === 'connect' && packet.clientId,
          packet.messageId && `#${packet.messageId}`,
          payload?.preview,
        ),
      );
    }
    return {
      value: values.length === 1 ? values[0] : values,
      preview: previews.slice(0, 5).join(' | '),
      heartbeat: packets.every(({ cmd }) => cmd.startsWith('ping')),
    };
  },
};
