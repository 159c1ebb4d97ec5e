import type { Dialect, Reader, Reading, TimeLimit } from '../dialect.ts';
import { clientGoodbye } from '../events.ts';
import { amountOf } from '../json.ts';
import type { Message } from '../message.ts';
import { readPlain } from './plain-json.ts';

export const ENGINE_IO_URL = /[?&]EIO=/;

const PACKETS = ['open', 'close', 'ping', 'pong', 'message', 'upgrade', 'noop'];
const USUAL_PING_INTERVAL_MS = 25_000;
const USUAL_PING_TIMEOUT_MS = 20_000;

const OPEN: TimeLimit = {
  keeper: 'client',
  since: 'opening',
  ms: 20_000,
  awaits: 'the open packet',
  setting: "the Socket.IO client's `timeout`",
};
const UPGRADE: TimeLimit = {
  keeper: 'server',
  since: 'opening',
  ms: 10_000,
  awaits: 'the upgrade packet',
  setting: "the server's `upgradeTimeout`",
};
const MAX_PAYLOAD = {
  announcedAs: '`maxPayload`',
  setting: "the server's `maxHttpBufferSize` (`max_http_buffer_size` in Python)",
};

export const engineVersion = (url: string): 3 | 4 => (/[?&]EIO=[23]\b/.test(url) ? 3 : 4);

/** The session began by polling, so its first packets never cross the WebSocket. */
export const isUpgradeFromPolling = (url: string): boolean => /[?&]sid=/.test(url);

/** In version 4 the server pings, and in version 3 the client. */
function pingTimers(version: 3 | 4, interval: number, timeout: number): TimeLimit[] {
  const forPong = {
    since: 'ping',
    ms: timeout,
    awaits: 'a pong',
    setting: "the server's `pingTimeout`",
  } as const;
  const forPing = {
    since: version === 4 ? 'heartbeat' : 'silence',
    ms: interval + timeout,
    awaits: 'a ping',
    setting: "the server's `pingTimeout`, which adds to its `pingInterval`",
  } as const;
  return [
    { keeper: 'server', ...(version === 4 ? forPong : forPing) },
    { keeper: 'client', ...(version === 4 ? forPing : forPong) },
  ];
}

/** Reads the packets of Engine.IO, and hands what its `message` packets carry to `readData`. */
export function openEngine(url: string, readData: Reader['read']): Required<Omit<Reader, 'carried'>> {
  const version = engineVersion(url);

  function read(message: Message): Reading[] {
    if (message.binary || message.text.startsWith('b')) return [{ name: 'binary' }];
    const name = PACKETS[Number.parseInt(message.text.charAt(0), 10)];
    const data = message.inner(message.text.slice(1));
    switch (name) {
      case 'open': {
        const [interval, timeout] = [amountOf(data.fields.pingInterval), amountOf(data.fields.pingTimeout)];
        const timers = interval && timeout ? pingTimers(version, interval, timeout) : undefined;
        const bytes = amountOf(data.fields.maxPayload);
        const sizeLimit = bytes ? { ...MAX_PAYLOAD, bytes } : undefined;
        return [{ name, step: OPEN.awaits, timers, sizeLimit, body: data.json }];
      }
      case 'close':
        return [
          { name, remark: message.from === 'client' ? clientGoodbye() : { kind: 'goodbye', words: '' } },
        ];
      case 'ping':
      case 'pong':
        return [data.text === 'probe' ? { name: `${name} probe` } : { name, heartbeat: name }];
      case 'message':
        return readData(data);
      case 'upgrade':
        return [{ name, step: UPGRADE.awaits }];
      default:
        return [{ name: name ?? null }];
    }
  }

  const usualPings = pingTimers(version, USUAL_PING_INTERVAL_MS, USUAL_PING_TIMEOUT_MS);
  return { read, usualTimers: [...usualPings, isUpgradeFromPolling(url) ? UPGRADE : OPEN] };
}

export const isOpenPacket = ({ text }: Message): boolean =>
  text.startsWith('0{') && text.includes('"pingTimeout"');

export const engineIo: Dialect = {
  id: 'engine.io',
  label: 'Engine.IO',
  claims: ({ url }) => ENGINE_IO_URL.test(url),
  recognises: isOpenPacket,
  heartbeats: [
    { protocol: 'Engine.IO', role: 'ping', text: /^2$/, url: ENGINE_IO_URL },
    { protocol: 'Engine.IO', role: 'pong', text: /^3$/, url: ENGINE_IO_URL },
  ],
  open: ({ url }) => openEngine(url, readPlain),
};
