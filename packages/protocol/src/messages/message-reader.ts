import type { Handshake, Reading } from '../dialects/dialect.ts';
import { jsonRpc } from '../dialects/entries/json-rpc.ts';
import { mqtt } from '../dialects/entries/mqtt.ts';
import { plainJson } from '../dialects/entries/plain-json.ts';
import { remarkOfEvent } from '../dialects/events.ts';
import { Interpreter } from '../dialects/interpreter.ts';
import { fieldsOf, isFields, parseJson } from '../dialects/json.ts';
import { Message } from '../dialects/message.ts';
import { bySide, type Side } from '../side.ts';
import { asName, type Naming, soleKeyOf, usualPathIn } from './naming.ts';
import { PacketJoiner, type Place } from './packet-joiner.ts';
import { stepsOf, valueAt } from './paths.ts';
import type { ReadMessage } from './read-message.ts';
import { Templates } from './templates.ts';

/** Of a longer message, only the start is read. */
const MAX_READ = 1024 * 1024;
/** A short connection is not worth making templates for. */
const READ_BEFORE_SKIMMING = 500;
const MAX_ERROR_LENGTH = 500;

export interface WholeMessage {
  from: Side;
  /** Text as a string, and binary as bytes. */
  payload: string | Uint8Array;
  cut?: boolean;
  /** What its sender sent just before it was not read. */
  afterGap?: boolean;
  place?: Place;
}

export function errorOf({ failure, remark, name }: Reading): string | null {
  const words = failure ?? (remark && remark.kind !== 'goodbye' ? remark.words : undefined);
  return words === undefined ? null : words.slice(0, MAX_ERROR_LENGTH) || name || 'error';
}

/** Reads the messages of one connection for a person: what each is called, and whether it reports a failure. */
export class MessageReader {
  private readonly interpreter: Interpreter;
  private readonly chosen: string[] | undefined;
  private readonly sampled: string[] | undefined;
  private readonly templates: Record<Side, Templates>;
  private joiners = bySide(() => new PacketJoiner(MAX_READ));
  private opensAsMqtt: boolean | undefined;
  private skimmed = 0;

  /** `nameBy` is the user's own path, and `naming` is what the first messages suggest. */
  constructor(handshake: Handshake, nameBy?: string, naming?: Naming) {
    this.interpreter = new Interpreter(handshake);
    this.chosen = nameBy ? stepsOf(nameBy) : undefined;
    this.sampled = naming?.sampled && naming.nameBy ? stepsOf(naming.nameBy) : undefined;
    this.templates = bySide(() => new Templates([...(this.chosen ?? []), ...(this.sampled ?? [])]));
  }

  get dialect(): string | null {
    return this.interpreter.carried()?.label ?? null;
  }

  /** No protocol that wstap knows has shown itself. */
  get isPlain(): boolean {
    return !this.opensAsMqtt && (this.interpreter.dialectId ?? plainJson.id) === plainJson.id;
  }

  /** A packet of its dialect may span messages. */
  get joinsPieces(): boolean {
    return this.opensAsMqtt === true || this.interpreter.dialectId === mqtt.id;
  }

  /** The next messages do not follow those that it has read. `midStream`: they may begin within a packet. */
  skipAhead(midStream: boolean): void {
    this.joiners = bySide(() => new PacketJoiner(MAX_READ, midStream));
  }

  read(message: WholeMessage): ReadMessage {
    const { from, payload, cut = false, afterGap, place = { frame: 0 } } = message;
    if (from === 'client')
      this.opensAsMqtt ??=
        this.isPlain &&
        typeof payload !== 'string' &&
        mqtt.recognises(new Message(from, payload, { binary: true }));
    if (typeof payload === 'string' || !this.joinsPieces) return this.interpret(message);
    if (afterGap) this.joiners[from] = new PacketJoiner(MAX_READ, true);
    const joined = this.joiners[from].push(payload, cut, place);
    if (!joined.isPiece) {
      const packets = { from, payload: joined.bytes, cut: cut || joined.size > joined.bytes.length };
      return { ...this.interpret(packets), joined };
    }
    const source = new Message(from, payload, { binary: true });
    return {
      from,
      name: null,
      isNamedByUser: false,
      error: null,
      heartbeat: false,
      packets: [],
      source,
      joined,
    };
  }

  private interpret({ from, payload, cut = false, afterGap = false }: WholeMessage): ReadMessage {
    const binary = typeof payload !== 'string';
    const excess = Math.max(0, payload.length - MAX_READ);
    const start = excess > 0 ? payload.slice(0, MAX_READ) : payload;
    const missing = excess + Number(cut);
    const source = new Message(from, start, { binary, missing, afterGap, standsAlone: true, exact: true });
    const packets = this.interpreter.read(source);
    const first = packets.find(({ heartbeat }) => !heartbeat) ?? packets[0];
    if (first && first.name === null && !first.title) this.nameUnknown(first, source);
    const chosen =
      this.chosen && asName(valueAt(source.json, this.chosen) ?? valueAt(carriedBy(first), this.chosen));
    let error: string | null = null;
    for (const packet of packets) error ??= errorOf(packet);
    const name = chosen ?? asName(first?.title || first?.name);
    return {
      from,
      name,
      isNamedByUser: Boolean(chosen),
      error,
      heartbeat: Boolean(first?.heartbeat),
      packets,
      source,
    };
  }

  /** Quicker than `read`, and right in all that an index keeps. The result holds only until the next call. */
  skim(message: WholeMessage): ReadMessage {
    const { from, payload } = message;
    const isStateless = this.isPlain || this.interpreter.dialectId === jsonRpc.id;
    if (++this.skimmed < READ_BEFORE_SKIMMING || !isStateless || typeof payload !== 'string')
      return this.read(message);
    const known = this.templates[from].match(payload);
    if (known) return known;
    const read = this.read(message);
    this.templates[from].learn(payload, read);
    return read;
  }

  private nameUnknown(packet: Reading, source: Message): void {
    const json = packet.body ?? source.json;
    if (typeof json !== 'object') return;
    const usual = (): unknown => {
      const found = usualPathIn(json);
      return found && valueAt(json, found.steps);
    };
    const stated = asName(this.sampled && valueAt(json, this.sampled)) ?? asName(usual());
    const isBareReply = packet.turn && isFields(json) && ('result' in json || 'error' in json);
    packet.name = stated ?? (isBareReply ? null : soleKeyOf(json));
    if (stated) packet.remark ??= remarkOfEvent(source.from, stated, fieldsOf(json).content ?? json);
  }
}

/** A packet's body, parsed where it is JSON in a string, and out of its list where it is a lone argument. */
export function carriedBy(packet: Reading | undefined): unknown {
  const body = packet?.body;
  const value = Array.isArray(body) && body.length === 1 ? body[0] : body;
  return typeof value === 'string' ? (parseJson(value, true, true) ?? value) : value;
}
