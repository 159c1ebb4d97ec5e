import { constants, deflateRawSync, deflateSync, gzipSync, inflateRawSync, unzipSync } from 'node:zlib';
import { DECODER_LIMITS, decompress, decompressZstd, isCompressed, isZstd } from '@wstap/decoders';
import { CBOR, MESSAGE_PACK } from './packed-values.ts';

export interface Wrapped {
  content: Buffer;
  /** Packs other content in the same format. */
  wrap(content: Buffer): Buffer;
}

const GZIP = 0x1f;
/** How each piece ends of a deflate stream that runs on through many messages. */
const SYNC_FLUSH = Buffer.from([0, 0, 0xff, 0xff]);
/** The magic number, and the flags of a single segment with a four-byte size (RFC 8878, 3.1.1). */
const ZSTD_HEADER = [0x28, 0xb5, 0x2f, 0xfd, 0xa0];
const ZSTD_BLOCK_BYTES = 128 * 1024;
const MIN_DEFLATED_BYTES = 12;
const MAX_HEADER_BYTES = 64;
/** How gzip and zlib begin, in hex. */
const MAGIC = /^(?:..)+?(?=1f8b08|78(?:01|5e|9c|da))/;

/** Node 20 has no zstd, but a frame may hold its blocks as they are. */
function asZstd(content: Buffer): Buffer {
  const header = Buffer.from([...ZSTD_HEADER, 0, 0, 0, 0]);
  header.writeUInt32LE(content.length, ZSTD_HEADER.length);
  const parts: Buffer[] = [header];
  for (let at = 0; at < content.length; at += ZSTD_BLOCK_BYTES) {
    const block = content.subarray(at, at + ZSTD_BLOCK_BYTES);
    const blockHeader = Buffer.alloc(3);
    blockHeader.writeUIntLE(block.length * 8 + Number(at + block.length === content.length), 0, 3);
    parts.push(blockHeader, block);
  }
  return Buffer.concat(parts);
}

/** Bare deflate has no mark but its first block's header, so it counts only if JSON, MessagePack or CBOR comes out. */
function bareDeflate(bytes: Buffer): Wrapped | null {
  const blockHeader = (bytes[0] ?? 0) & 7;
  if (bytes.length < MIN_DEFLATED_BYTES || (blockHeader !== 3 && blockHeader !== 5)) return null;
  if (/^(?:\{\s*"|\[\s*["{[\d])/.test(bytes.toString('latin1', 0, 8))) return null;
  const content = inflateRawSync(bytes, { maxOutputLength: DECODER_LIMITS.bytes });
  const isKnown =
    /^[[{]/.test(content.toString('latin1', 0, 1)) || MESSAGE_PACK.read(content) || CBOR.read(content);
  return isKnown ? { content, wrap: deflateRawSync } : null;
}

/** Null for bytes that are not compressed. */
export function unwrap(bytes: Buffer): Wrapped | 'unreadable' | null {
  const mayBeStream = bytes.length >= MIN_DEFLATED_BYTES && bytes.subarray(-4).equals(SYNC_FLUSH);
  if (mayBeStream) return 'unreadable';
  try {
    if (isZstd(bytes)) return { content: decompressZstd(bytes), wrap: asZstd };
    if (!isCompressed(bytes)) return bareDeflate(bytes);
    return { content: decompress(bytes), wrap: bytes[0] === GZIP ? gzipSync : deflateSync };
  } catch {
    return isZstd(bytes) || isCompressed(bytes) ? 'unreadable' : null;
  }
}

/** What gzip or zlib holds after a header of the application's own, such as a type and a length. */
export function compressedAfterHeader(bytes: Buffer): Buffer | null {
  const [header] = MAGIC.exec(bytes.toString('hex', 0, MAX_HEADER_BYTES)) ?? [];
  if (!header) return null;
  try {
    const limits = { maxOutputLength: DECODER_LIMITS.bytes, finishFlush: constants.Z_SYNC_FLUSH };
    return unzipSync(bytes.subarray(header.length / 2), limits);
  } catch {
    return null;
  }
}
