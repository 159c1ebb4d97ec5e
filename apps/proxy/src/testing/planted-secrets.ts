import { deflateRawSync, deflateSync, gzipSync } from 'node:zlib';

/** Every planted secret holds this, and nothing else does. */
export const MARK = 'Zq7Xv';
export const secret = (name) => `${MARK}9k${name}4Tb2`;
export const JWT = `eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxIn0.${secret('jwt')}`;
export const PROTO = 'syntax = "proto3"; message Login { string user = 1; string password = 2; }';

const bytes = (...parts) =>
  Buffer.concat(parts.map((part) => Buffer.from(typeof part === 'number' ? [part] : part)));
const short = (type) => (text) => bytes(type + text.length, text);
const sized = (text) => bytes(0, text.length, text);
const field = (number, text) => bytes(number * 8 + 2, text.length, text);
const login = (name) => JSON.stringify({ user: `ann-${name}`, password: secret(name) });
const packed = (map, text, name) =>
  bytes(map + 2, ...['user', `ann-${name}`, 'token', secret(name)].map(text));
const connect = (name) => {
  const fields = [sized('MQTT'), bytes(4, 0xc2, 0, 60), ...['dev-1', `ann-${name}`, secret(name)].map(sized)];
  return [bytes(0x10), bytes(bytes(...fields).length), ...fields];
};
const word = short(0xa0);
const signalr = (...parts) => bytes(bytes(...parts).length, ...parts);
const zstd = (text) =>
  bytes(0x28, 0xb5, 0x2f, 0xfd, 0x20, text.length, (text.length * 8 + 1) & 255, text.length >> 5, 0, text);

/** By path: the messages that a client sends. */
export const CONVERSATIONS = {
  graphql: [JSON.stringify({ type: 'connection_init', payload: { 'x-proof': secret('gql') } })],
  'socket.io': [`40{"proof":"${secret('sio')}"}`, `42["note","${secret('sio')}"]`],
  stomp: [JSON.stringify([`CONNECT\nlogin:ann-stomp\npasscode:${secret('stomp')}\n\n\0`])],
  phoenix: [JSON.stringify(['1', '1', 'room:7', 'phx_join', { token: secret('phx') }])],
  json: [login('json'), JSON.stringify({ type: 'error', message: `no ${secret('json')} or ${JWT}` })],
  mqtt: [bytes(...connect('mqtt'))],
  pieces: connect('pieces'),
  packed: [packed(0x80, short(0xa0), 'mp'), packed(0xa0, short(0x60), 'cbor')],
  signalr: [
    signalr(0x95, 1, 0x80, 0xc0, word('Login'), 0x92, word('ann-hub'), word(secret('hub'))),
    signalr(0x95, 1, 0x81, word('Authorization'), word(secret('head')), 0xc0, word('Send'), 0x90),
  ],
  positional: [bytes(0x82, word('type'), word('auth'), word('key'), word(secret('key')))],
  utf16: [Buffer.from(login('utf16'), 'utf16le')],
  wrapped: [
    gzipSync(login('gzip')),
    deflateSync(login('zlib')),
    deflateRawSync(login('raw')),
    zstd(login('zstd')),
    deflateRawSync(packed(0x80, word, 'rawmp')),
  ],
  protobuf: [bytes(field(1, 'ann-proto'), field(2, secret('proto')))],
  uncuttable: [
    bytes(0xff, 0, 'password', 0, 1, secret('odd')),
    gzipSync(login('cut')).subarray(0, -9),
    bytes(0, 0, 0, 9, gzipSync(login('framed'))),
  ],
};
