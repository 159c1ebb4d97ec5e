import { type Decoded, type Decoder, fail } from '../decoder.ts';
import { asList, brief, parseJson, textOf, words } from '../values.ts';

const ENGINE_TYPES = ['open', 'close', 'ping', 'pong', 'message', 'upgrade', 'noop'];
const SOCKET_TYPES = ['connect', 'disconnect', 'event', 'ack', 'connect error', 'binary event', 'binary ack'];
const SOCKET_PACKET = /^([0-6])(?:(\d+)-)?(?:(\/[^,]*),?)?(\d+)?([[{"].*)?$/s;

export const socketIo: Decoder = {
  id: 'socket.io',
  label: 'Socket.IO',
  suits: ({ url, text }) =>
    text !== null && (/[?&]EIO=/.test(url) ? 'yes' : /^4[23]\d*\[/.test(text) && 'maybe'),
  decode(message) {
    const text = textOf(message);
    const type =
      ENGINE_TYPES[Number.parseInt(text.charAt(0), 10)] ??
      fail('it does not start with an Engine.IO packet type');
    const rest = text.slice(1);
    if (type === 'message' && SOCKET_PACKET.test(rest)) return socketPacket(rest);
    const data = type === 'open' ? parseJson(rest) : rest || undefined;
    return {
      value: { type, data },
      preview: words(type, data),
      heartbeat: (type === 'ping' || type === 'pong') && !rest,
    };
  },
};

function socketPacket(packet: string): Decoded {
  const [, digit, attachments, namespace, ack, json] = SOCKET_PACKET.exec(packet) ?? [];
  const type = SOCKET_TYPES[Number(digit)] ?? '';
  const data = json === undefined ? undefined : parseJson(json);
  const common = {
    type,
    namespace,
    ack: ack && Number(ack),
    attachments: attachments && Number(attachments),
  };
  if (!type.endsWith('event'))
    return { value: { ...common, data }, preview: words(type, ack, namespace, data) };
  const [event, ...args] = asList(data);
  return {
    value: { ...common, event, args },
    preview: words(type, brief(event), ack && `ack ${ack}`, namespace, ...args.slice(0, 5).map(brief)),
  };
}
