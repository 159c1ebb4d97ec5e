import {
  Analyser,
  acceptKeyFor,
  describeFrame,
  encodeClosePayload,
  encodeFrame,
  Opcode,
  RECORD_LIMITS,
} from '../index.ts';

export const MASK = Uint8Array.of(0x37, 0xfa, 0x21, 0x3d);
const KEY = 'dGhlIHNhbXBsZSBub25jZQ==';
const UPGRADE = { Upgrade: 'websocket', Connection: 'Upgrade' };

const headers = (values) => Object.entries(values).filter(([, value]) => value !== null);

/** Scripts a connection for the analyser, on a clock that moves only when told to. A null header is left out. */
export function conversation({
  request = {},
  response = {},
  status = 101,
  body = '',
  extensions = null,
  limits = {},
  url = 'ws://app.test/chat',
  startedAt = 1_000_000,
} = {}) {
  let time = startedAt;
  const frames = [];
  const messages = [];
  const extension = { 'Sec-WebSocket-Extensions': extensions };
  const requestHeaders = headers({
    ...UPGRADE,
    'Sec-WebSocket-Key': KEY,
    'Sec-WebSocket-Version': '13',
    ...extension,
    ...request,
  });
  const analyser = new Analyser(
    {
      url,
      startedAt,
      request: { method: 'GET', target: '/chat', version: 'HTTP/1.1', headers: requestHeaders },
    },
    {
      limits: { ...RECORD_LIMITS, ...limits },
      onFrame(frame) {
        frames.push(describeFrame(frame));
        if (frame.endsMessage) messages.push(Buffer.from(frame.message ?? frame.wire.payload));
      },
    },
  );
  if (status) {
    const accepted = status === 101 && {
      ...UPGRADE,
      'Sec-WebSocket-Accept': acceptKeyFor(KEY),
      ...extension,
    };
    analyser.push({
      kind: 'response',
      time,
      response: {
        version: 'HTTP/1.1',
        status,
        statusText: '',
        body,
        headers: headers({ ...accepted, ...response }),
      },
    });
  }

  const script = {
    analyser,
    frames,
    messages,
    log(entry) {
      analyser.push({ time, ...entry });
      return script;
    },
    wait(ms) {
      time += ms;
      return script;
    },
    bytes: (from, bytes) => script.log({ kind: 'bytes', from, bytes: Uint8Array.from(bytes) }),
    send: (from, init) => script.bytes(from, encodeFrame({ mask: from === 'client' ? MASK : null, ...init })),
    text: (from, payload) => script.send(from, { opcode: Opcode.TEXT, payload }),
    ping: (from, payload = '') => script.send(from, { opcode: Opcode.PING, payload }),
    pong: (from, payload = '') => script.send(from, { opcode: Opcode.PONG, payload }),
    close: (from, code = null, reason = '') =>
      script.send(from, {
        opcode: Opcode.CLOSE,
        payload: code === null ? '' : encodeClosePayload(code, reason),
      }),
    fin: (from) => script.log({ kind: 'fin', from }),
    reset: (from) => script.log({ kind: 'reset', from }),
    finish: () => analyser.finish(),
  };
  return script;
}
