/** `beat` expects no answer. */
export type HeartbeatRole = 'ping' | 'pong' | 'beat';

export interface HeartbeatMessage {
  protocol: string;
  role: HeartbeatRole;
}

/** No heartbeat is longer. */
export const MAX_HEARTBEAT_BYTES = 160;

const named = (words: string): RegExp =>
  new RegExp(
    String.raw`^\W{0,2}(?:${words})\W{0,3}$|"(?:type|event|op|action|method|cmd|msg|t)": ?"(?:\w+[:.])?(?:${words})"|^\{"(?:${words})":`,
    'i',
  );

/** The first match wins. `url` narrows a pattern that ordinary messages could match. */
const PATTERNS: (HeartbeatMessage & { text: RegExp; url?: RegExp })[] = [
  { protocol: 'Engine.IO', role: 'ping', text: /^2$/, url: /[?&]EIO=/ },
  { protocol: 'Engine.IO', role: 'pong', text: /^3$/, url: /[?&]EIO=/ },
  { protocol: 'Phoenix', role: 'ping', text: /"phoenix", ?(?:"event": ?)?"heartbeat"/ },
  { protocol: 'Phoenix', role: 'pong', text: /"phoenix".*"phx_reply"|"phx_reply".*"phoenix"/ },
  { protocol: 'Discord', role: 'ping', text: /^\{"op": ?1,/, url: /discord/ },
  { protocol: 'Discord', role: 'pong', text: /"op": ?11\b/, url: /discord/ },
  { protocol: 'MQTT', role: 'ping', text: /^\xc0\0$/ },
  { protocol: 'MQTT', role: 'pong', text: /^\xd0\0$/ },
  { protocol: 'SignalR', role: 'beat', text: /^\{"type":6\}\p{Cc}$/u },
  { protocol: 'Action Cable', role: 'beat', text: /^\{"type":"ping","message":\d+\}$/ },
  { protocol: 'STOMP', role: 'beat', text: /^(?:\r?\n|a?\["\\n"\])$/ },
  { protocol: 'SockJS', role: 'beat', text: /^h$/, url: /\/websocket(?:\?|$)/ },
  { protocol: 'application', role: 'ping', text: named('ping') },
  { protocol: 'application', role: 'pong', text: named('pong|heartbeat_?ack') },
  { protocol: 'application', role: 'beat', text: named('heartbeat|keep-?_?alive|ka') },
];

/** Recognises the heartbeats that applications send as messages. The text has one character for each byte. */
export function heartbeatRecogniser(url: string): (text: string) => HeartbeatMessage | null {
  const patterns = PATTERNS.filter((pattern) => pattern.url?.test(url) ?? true);
  return (text) => patterns.find((pattern) => pattern.text.test(text)) ?? null;
}
