import type { Dialect, Reading, Statement, TimeLimit } from '../dialect.ts';
import { clientGoodbye, readEvent } from '../events.ts';
import { fieldsOf, itemsOf, textOf } from '../json.ts';
import type { Message } from '../message.ts';
import { readMessagePack } from '../message-pack.ts';
import { signIn } from '../sign-in.ts';
import { wordsIn } from '../words.ts';
import {
  ENGINE_IO_URL,
  engineIo,
  engineVersion,
  isOpenPacket,
  isUpgradeFromPolling,
  openEngine,
} from './engine-io.ts';
import { readPlain, reportsFailure } from './plain-json.ts';

const PACKETS = ['CONNECT', 'DISCONNECT', 'EVENT', 'ACK', 'CONNECT_ERROR', 'BINARY_EVENT', 'BINARY_ACK'];
/** The type, and then any count of attachments, namespace and acknowledgement id. */
const HEADER = /^([0-6])(?:\d+-)?(?:(\/[^,]*),?)?(\d*)/;

const CONNECT: TimeLimit = {
  keeper: 'server',
  since: 'opening',
  ms: 45_000,
  awaits: "the client's CONNECT (`40`) to come and pass the middleware",
  setting: "the server's `connectTimeout`",
};

const KICK: Statement = {
  kind: 'goodbye',
  words: '',
  cause: 'policy',
  advice:
    "The server's code called `socket.disconnect()` or `disconnectSockets()`. The client is told `io server disconnect`, and does not reconnect until it calls `connect()`.",
};

function refusal(words: string): Statement {
  const advice = /^invalid namespace/i.test(words)
    ? "The server has no such namespace. A path in the client's URL is read as one; the server's path goes in the `path` option."
    : 'A middleware (`io.use`) refused the client, which is told in `connect_error`. Check the `auth` that it sends.';
  return { kind: 'refusal', words, cause: 'policy', advice };
}

/** Acknowledgements have no place for an error, so applications use a field, or Node's error-first arguments. */
function failureIn([first, ...others]: unknown[]): string | undefined {
  const fields = fieldsOf(first);
  const isError =
    reportsFailure(fields) || (others[0] === null && 'message' in fields) || /^error\b/i.test(textOf(first));
  return isError ? wordsIn(first) : undefined;
}

function readPacket(packet: Message): Reading[] {
  const header = HEADER.exec(packet.text);
  if (!header) return readPlain(packet);
  const { from, json, text } = packet.inner(packet.text.slice(header[0].length));
  const name = PACKETS[Number(header[1])] ?? null;
  const [, , scope = '/', id] = header;
  const address: Reading['address'] = scope === '/' ? undefined : ['namespace', scope.replace(/\?.*/s, '')];
  switch (name) {
    case 'CONNECT': {
      const part = from === 'client' ? { identity: signIn(json) } : { step: CONNECT.awaits };
      return [{ name, address, body: json, ...part }];
    }
    case 'DISCONNECT':
      return [{ name, remark: from === 'client' ? clientGoodbye() : KICK }];
    case 'CONNECT_ERROR':
      return [{ name, remark: refusal(wordsIn(json ?? text)) }];
    case 'EVENT':
    case 'BINARY_EVENT': {
      const [event, ...body] = itemsOf(json);
      const turn: Reading['turn'] = id ? { role: 'request', id, scope } : undefined;
      return [Object.assign(readEvent(from, textOf(event) || name, body[0]), { address, body, turn })];
    }
    case 'ACK':
    case 'BINARY_ACK':
      return [
        {
          name,
          address,
          body: json,
          failure: failureIn(itemsOf(json)),
          turn: { role: 'reply', id, scope, nameless: true },
        },
      ];
    default:
      return [{ name }];
  }
}

/** socket.io-msgpack-parser sends each packet as a map. Any other binary message may be another parser's CONNECT. */
function readBinary(message: Message): Reading[] {
  const isShortMap = (message.bytes[0] ?? 0) >> 4 === 8;
  const { type, nsp, id, data } = fieldsOf(isShortMap ? readMessagePack(message.bytes) : null);
  if (typeof type !== 'number' || !PACKETS[type] || !textOf(nsp).startsWith('/'))
    return [{ name: 'binary', step: CONNECT.awaits }];
  const text = `${type}${nsp},${typeof id === 'number' ? id : ''}${data === undefined ? '' : JSON.stringify(data)}`;
  // That reader leaves out floats and bytes, so the body is not fit to show.
  return readPacket(message.inner(text)).map((reading) => ({ ...reading, body: undefined }));
}

export const socketIo: Dialect = {
  id: 'socket.io',
  label: 'Socket.IO',
  // Engine.IO is seldom used alone, and then mostly at its own path.
  claims: ({ url }) => ENGINE_IO_URL.test(url) && !/\/engine\.io\b/.test(url),
  recognises: (message) => isOpenPacket(message) || /^42(?:\/[^,]*,)?\d*\["/.test(message.text),
  heartbeats: engineIo.heartbeats,
  open({ url }) {
    const engine = openEngine(url, readPacket);
    const awaitsConnect = engineVersion(url) === 4 && !isUpgradeFromPolling(url);
    return {
      usualTimers: awaitsConnect ? [...engine.usualTimers, CONNECT] : engine.usualTimers,
      read: (message) => (message.binary ? readBinary(message) : engine.read(message)),
    };
  },
};
