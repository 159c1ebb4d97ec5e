/** A value in MessagePack or CBOR, by where its bytes lie. A scalar's include its type byte. */
export type Packed =
  | { kind: 'text' | 'bytes' | 'scalar'; start: number; end: number }
  | { kind: 'list' | 'map'; members: Packed[] };

type Scalar = number | bigint | boolean | null;

export interface Packing {
  /** Null unless the bytes are exactly one list or map. */
  read(bytes: Buffer): Packed | null;
  /** The value of a scalar, from its type byte and those after it. */
  scalar(type: number, rest: Buffer): Scalar;
  /** The type byte of an empty text, to which a short one's length is added. */
  shortText: number;
}

const MAX_DEPTH = 100;
const BREAK = 0xff;

/** Most binary messages are in neither format, so a misfit sets a flag, which costs less than an exception. */
class Reader {
  at = 0;
  failed = false;

  constructor(
    readonly bytes: Buffer,
    private readonly readValue: (reader: Reader, depth: number) => Packed,
  ) {}

  whole(): Packed | null {
    const value = this.readValue(this, 0);
    return !this.failed && this.at === this.bytes.length && 'members' in value ? value : null;
  }

  number(width: number): number {
    let value = 0;
    for (let left = width; left > 0; left--) value = value * 256 + (this.bytes[this.at++] ?? 0);
    return value;
  }

  span(kind: 'text' | 'bytes' | 'scalar', length: number, start = this.at): Packed {
    this.at += length;
    return { kind, start, end: this.at };
  }

  /** Without a count, they run up to CBOR's break. */
  members(kind: 'list' | 'map', count: number | null, depth: number): Packed {
    const members: Packed[] = [];
    const total = (count ?? Number.POSITIVE_INFINITY) * (kind === 'map' ? 2 : 1);
    while (members.length < total && !(count === null && this.bytes[this.at] === BREAK)) {
      this.failed ||= depth > MAX_DEPTH || this.at >= this.bytes.length;
      if (this.failed) break;
      members.push(this.readValue(this, depth + 1));
    }
    if (count === null) this.at++;
    return { kind, members };
  }
}

/** The bytes that follow the types from 0xca, the floats, to 0xd8, the last extension of a fixed size. */
const FIXED_WIDTHS = [4, 8, 1, 2, 4, 8, 1, 2, 4, 8, 2, 3, 5, 9, 17];

function readMessagePack(reader: Reader, depth: number): Packed {
  const start = reader.at;
  const type = reader.number(1);
  if (type < 0x80 || type >= 0xe0 || (type >= 0xc0 && type < 0xc4)) return reader.span('scalar', 0, start);
  if (type < 0xa0) return reader.members(type < 0x90 ? 'map' : 'list', type & 15, depth);
  if (type < 0xc0) return reader.span('text', type & 31);
  if (type < 0xc7) return reader.span('bytes', reader.number(1 << (type - 0xc4)));
  if (type < 0xca) return reader.span('bytes', reader.number(1 << (type - 0xc7)) + 1);
  if (type < 0xd9) return reader.span('scalar', FIXED_WIDTHS[type - 0xca] ?? 0, start);
  if (type < 0xdc) return reader.span('text', reader.number(1 << (type - 0xd9)));
  return reader.members(type < 0xde ? 'list' : 'map', reader.number(type & 1 ? 4 : 2), depth);
}

/** RFC 8949, 3. */
function readCbor(reader: Reader, depth: number): Packed {
  const start = reader.at;
  const type = reader.number(1);
  const [major, info] = [type >> 5, type & 31];
  const argument = info < 24 ? info : info < 28 ? reader.number(1 << (info - 24)) : null;
  if (major === 4 || major === 5) return reader.members(major === 4 ? 'list' : 'map', argument, depth);
  if (major === 6) return reader.members('list', 1, depth);
  if (major !== 2 && major !== 3) return reader.span('scalar', 0, start);
  if (argument === null) return reader.members('list', null, depth);
  return reader.span(major === 2 ? 'bytes' : 'text', argument);
}

const unsigned = (bytes: Buffer): bigint => BigInt(`0x0${bytes.toString('hex')}`);

function float(bytes: Buffer): number {
  if (bytes.length > 2) return bytes.length === 4 ? bytes.readFloatBE() : bytes.readDoubleBE();
  const half = bytes.readUInt16BE();
  const [sign, exponent, fraction] = [half >> 15 ? -1 : 1, (half >> 10) & 31, half & 1023];
  return sign * (exponent > 0 ? (1024 + fraction) * 2 ** (exponent - 25) : fraction * 2 ** -24);
}

function messagePackScalar(type: number, rest: Buffer): Scalar {
  if (type < 0x80 || type >= 0xe0) return type < 0x80 ? type : type - 256;
  if (type === 0xc2 || type === 0xc3) return type === 0xc3;
  if (type < 0xca || type > 0xd3) return null;
  if (type < 0xcc) return float(rest);
  return type < 0xd0 ? unsigned(rest) : BigInt.asIntN(8 * rest.length, unsigned(rest));
}

function cborScalar(type: number, rest: Buffer): Scalar {
  if (type === 0xf4 || type === 0xf5) return type === 0xf5;
  if (type >= 0x40) return rest.length >= 2 ? float(rest) : null;
  const argument = rest.length > 0 ? unsigned(rest) : BigInt(type & 31);
  return type < 0x20 ? argument : -1n - argument;
}

export const MESSAGE_PACK: Packing = {
  read: (bytes) => new Reader(bytes, readMessagePack).whole(),
  scalar: messagePackScalar,
  shortText: 0xa0,
};
export const CBOR: Packing = {
  read: (bytes) => new Reader(bytes, readCbor).whole(),
  scalar: cborScalar,
  shortText: 0x60,
};

/** Bytes, and what else JSON has no word for, are null. */
export function asJson(bytes: Buffer, value: Packed, packing: Packing): string {
  if ('members' in value) {
    const members = value.members.map((member) => asJson(bytes, member, packing));
    if (value.kind === 'list') return `[${members}]`;
    const asKey = (json: string): string => (json.startsWith('"') ? json : JSON.stringify(json));
    return `{${members.flatMap((json, at) => (at % 2 ? [] : `${asKey(json)}:${members[at + 1] ?? null}`))}}`;
  }
  const { kind, start, end } = value;
  if (kind !== 'scalar') return kind === 'text' ? JSON.stringify(bytes.toString('utf8', start, end)) : 'null';
  const scalar = packing.scalar(bytes.readUInt8(start), bytes.subarray(start + 1, end));
  return typeof scalar === 'bigint' ? String(scalar) : JSON.stringify(scalar);
}
