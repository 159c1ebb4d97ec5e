import { decodeLatin1, decodeUtf8 } from '../../bytes.ts';
import { bySide, type Side } from '../../side.ts';
import { ByteCursor } from '../byte-cursor.ts';
import type { Dialect, Reader, Reading, Statement, TimeLimit, Turn } from '../dialect.ts';
import { clientGoodbye } from '../events.ts';
import type { Message } from '../message.ts';
import { MQTT_REASONS } from './mqtt-codes.ts';
import { type MqttPacket, MqttStream } from './mqtt-stream.ts';

const CONNECT_HEADER = 0x10;
const FIRST_FAILURE = 0x80;
const QOS_FLAGS = 0b0110;
const MAX_CONTENT_BYTES = 512;

const SERVER_KEEP_ALIVE = 0x13;
const REASON_STRING = 0x1f;
const USER_PROPERTY = 0x26;
const MAXIMUM_PACKET_SIZE = 0x27;
/** MQTT 5, 2.2.2.2: the properties that are numbers, by their size. The rest are strings or binary. */
const PROPERTIES_BY_SIZE: [size: number, ids: number[]][] = [
  [1, [0x01, 0x17, 0x19, 0x24, 0x25, 0x28, 0x29, 0x2a]],
  [2, [0x21, 0x22, 0x23]],
  [4, [0x02, 0x11, 0x18]],
];

const CONNECT: TimeLimit = {
  keeper: 'server',
  since: 'opening',
  ms: 30_000,
  awaits: 'an MQTT CONNECT packet',
  setting: "the broker's wait for it, such as `connectTimeout` in Aedes",
};
const CONNACK: TimeLimit = {
  keeper: 'client',
  since: 'opening',
  ms: 30_000,
  awaits: 'CONNACK',
  setting: "the client's `connectTimeout`",
};

/** The client's wait is left open by the spec: MQTT.js gives a PINGRESP half a period, and others a whole one. */
function keepAliveTimers(seconds: number): TimeLimit[] {
  const ms = seconds * 1000;
  const setting = "the client's `keepalive`";
  return [
    { keeper: 'server', since: 'silence', ms: 1.5 * ms, awaits: 'a PINGREQ or any other packet', setting },
    { keeper: 'client', since: 'ping', ms: ms / 2, latestMs: ms, awaits: 'PINGRESP', setting },
  ];
}

function readProperties(packet: ByteCursor): { keepAlive?: number; reason?: string; maxBytes?: number } {
  const cursor = new ByteCursor(packet.take(packet.varint()));
  const found: ReturnType<typeof readProperties> = {};
  while (cursor.left > 0) {
    const id = cursor.byte();
    if (id === SERVER_KEEP_ALIVE) found.keepAlive = cursor.uint16();
    else if (id === REASON_STRING) found.reason = cursor.string();
    else if (id === MAXIMUM_PACKET_SIZE) found.maxBytes = cursor.uint16() * 0x10000 + cursor.uint16();
    else {
      if (id === USER_PROPERTY) cursor.string();
      cursor.take(PROPERTIES_BY_SIZE.find(([, ids]) => ids.includes(id))?.[0] ?? cursor.uint16());
    }
  }
  return found;
}

const sizeLimit = (bytes: number | undefined, setting: string): Reading['sizeLimit'] =>
  bytes ? { bytes, announcedAs: 'Maximum Packet Size', setting } : undefined;

function statement(kind: Statement['kind'], code: number, reason = ''): Statement {
  const [meaning, cause, advice] = MQTT_REASONS[code] ?? [`reason code ${code}`];
  const addsNothing = meaning.toLowerCase().includes(reason.toLowerCase());
  return { kind, words: addsNothing ? meaning : `${meaning}: ${reason}`, cause, advice };
}

/** MQTT 5, 2.2.1: a packet's identifier comes first, or in PUBLISH after the topic. */
function turnOf({ name, flags, body }: MqttPacket): Turn | undefined {
  const cursor = new ByteCursor(body);
  if (name.startsWith('CONN')) return { role: name === 'CONNECT' ? 'request' : 'reply', id: 'CONNECT' };
  if (name === 'PUBLISH') {
    cursor.take(cursor.uint16());
    return flags & QOS_FLAGS ? { role: 'request', id: cursor.uint16() } : undefined;
  }
  if (/SUBSCRIBE|PUBREL/.test(name)) return { role: 'request', id: cursor.uint16() };
  return /ACK|PUBREC|PUBCOMP/.test(name) ? { role: 'reply', id: cursor.uint16() } : undefined;
}

class MqttReader implements Reader {
  readonly usualTimers = [CONNECT];
  private readonly streams = bySide(() => new MqttStream());
  /** From CONNECT: 3 is MQTT 3.1, 4 is 3.1.1. */
  private level = 4;

  read(message: Message): Reading[] {
    const stream = message.standsAlone ? new MqttStream() : this.streams[message.from];
    return stream.push(message).map((packet) => ({
      name: packet.name,
      content: packet.name,
      turn: turnOf(packet),
      body: null,
      ...this.readPacket(packet, message.from),
    }));
  }

  private readPacket({ name, flags, body }: MqttPacket, from: Side): Partial<Reading> {
    const cursor = new ByteCursor(body);
    switch (name) {
      case 'CONNECT':
        return this.readConnect(cursor);
      case 'CONNACK':
        return readConnack(cursor);
      case 'DISCONNECT':
        return { remark: readDisconnect(cursor, from) };
      case 'PINGREQ':
        return { heartbeat: 'ping' };
      case 'PINGRESP':
        return { heartbeat: 'pong' };
      case 'PUBLISH':
        return this.readPublish(cursor, flags);
      case 'SUBSCRIBE':
        return {
          content: `${name} ${decodeUtf8(body.subarray(2, MAX_CONTENT_BYTES))}`,
          address: this.firstFilter(cursor),
        };
      case 'UNSUBSCRIBE':
        return { address: this.firstFilter(cursor) };
      case 'PUBACK':
      case 'PUBREC':
      case 'SUBACK':
        return { remark: this.readAcknowledgement(cursor, name) };
      default:
        return {};
    }
  }

  private firstFilter(cursor: ByteCursor): Reading['address'] {
    cursor.uint16();
    if (this.level === 5) cursor.take(cursor.varint());
    return ['topic', cursor.string()];
  }

  private readConnect(cursor: ByteCursor): Partial<Reading> {
    cursor.string();
    // Bridges set the top bit.
    this.level = cursor.byte() & 0x7f;
    cursor.byte();
    const keepAlive = cursor.uint16();
    const { maxBytes } = this.level === 5 ? readProperties(cursor) : {};
    const clientId = cursor.string();
    return {
      step: CONNECT.awaits,
      body: { clientId, keepAlive },
      timers: keepAliveTimers(keepAlive),
      usualTimers: [CONNACK],
      sizeLimit: sizeLimit(maxBytes, "the client's `maximumPacketSize`"),
      identity: clientId
        ? { value: clientId, name: clientId, label: 'MQTT client id', exclusive: true }
        : undefined,
    };
  }

  private readPublish(cursor: ByteCursor, flags: number): Partial<Reading> {
    const topic = cursor.string();
    if (flags & QOS_FLAGS) cursor.uint16();
    if (this.level === 5) cursor.take(cursor.varint());
    const body = decodeUtf8(cursor.take(MAX_CONTENT_BYTES));
    return { content: `PUBLISH ${topic} ${body}`, address: ['topic', topic], body };
  }

  private readAcknowledgement(cursor: ByteCursor, name: string): Statement | undefined {
    cursor.uint16();
    const ownCode = name === 'SUBACK' ? null : cursor.byte();
    const { reason } = this.level === 5 ? readProperties(cursor) : {};
    const code = ownCode ?? cursor.take(cursor.left).find((each) => each >= FIRST_FAILURE) ?? 0;
    // One packet failed, which is no cause for the connection to end.
    return code >= FIRST_FAILURE
      ? { kind: 'error', words: statement('error', code, reason).words }
      : undefined;
  }
}

/** Before MQTT 5 it stops after the code, which reads as having no properties. */
function readConnack(cursor: ByteCursor): Partial<Reading> {
  cursor.byte();
  const code = cursor.byte();
  const { keepAlive, reason, maxBytes } = readProperties(cursor);
  return {
    step: CONNACK.awaits,
    sizeLimit: sizeLimit(maxBytes, "the broker's, such as `max_packet_size` in Mosquitto"),
    timers: keepAlive === undefined ? undefined : keepAliveTimers(keepAlive),
    remark: code === 0 ? undefined : statement('refusal', code, reason),
  };
}

function readDisconnect(cursor: ByteCursor, from: Side): Statement {
  const code = cursor.byte();
  const { reason = '' } = readProperties(cursor);
  if (code >= FIRST_FAILURE) return statement('refusal', code, reason);
  return from === 'client' ? clientGoodbye(reason) : { kind: 'goodbye', words: reason };
}

function startsConnect({ from, binary, bytes }: Message): boolean {
  if (from !== 'client' || !binary || bytes[0] !== CONNECT_HEADER) return false;
  // MQTT.js sends each field as a message of its own.
  return bytes.length === 1 || /MQTT|MQIsdp/.test(decodeLatin1(bytes.subarray(0, 16)));
}

export const mqtt: Dialect = {
  id: 'mqtt',
  label: 'MQTT',
  claims: ({ subprotocol }) => /^mqtt/i.test(subprotocol),
  recognises: startsConnect,
  heartbeats: [
    { protocol: 'MQTT', role: 'ping', text: /^\xc0\0$/ },
    { protocol: 'MQTT', role: 'pong', text: /^\xd0\0$/ },
  ],
  open: () => new MqttReader(),
};
