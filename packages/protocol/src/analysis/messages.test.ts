import { isUtf8 as nodeIsUtf8 } from 'node:buffer';
import { constants, deflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { conversation } from '../testing/conversation.ts';

const SEEDED = { seed: 7692, numRuns: 300 };
const compress = (text, options = {}) =>
  deflateRawSync(text, { finishFlush: constants.Z_SYNC_FLUSH, ...options }).subarray(0, -4);
const compressed = (payload) => ({ opcode: 1, rsv: 4, payload: Uint8Array.from(payload) });
const rules = (script) => script.finish().findings.map(({ rule }) => rule);

// RFC 7692 7.2.3: "Hello", and "Hello" again as a reference to the first.
const HELLO = [0xf2, 0x48, 0xcd, 0xc9, 0xc9, 0x07, 0x00];
const HELLO_AGAIN = [0xf2, 0x00, 0x11, 0x00, 0x00];

describe('reassembly', () => {
  test('joins fragments around control frames and the other direction', () => {
    const script = conversation()
      .send('client', { opcode: 1, fin: false, payload: 'Hel' })
      .ping('client')
      .text('server', 'other')
      .send('client', { opcode: 0, payload: 'lo' });
    expect(script.messages.map(String)).toEqual(['other', 'Hello']);
    expect(rules(script)).toEqual([]);
  });

  test('judges UTF-8 as Node does, wherever the fragments split it', () => {
    const piece = fc.oneof(
      { weight: 6, arbitrary: fc.string({ unit: 'binary' }).map((text) => Buffer.from(text)) },
      fc.string().map((text) => Buffer.from(text)),
      fc
        .array(
          fc.constantFrom(0x80, 0x9f, 0xa0, 0xbf, 0xc0, 0xc2, 0xe0, 0xed, 0xf0, 0xf4, 0x8f, 0x90, 0xf5),
          { maxLength: 4 },
        )
        .map(Buffer.from),
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 4 }), fc.nat(), (pieces, cut) => {
        const bytes = Buffer.concat(pieces);
        const at = cut % (bytes.length + 1);
        const script = conversation()
          .send('client', { opcode: 1, fin: false, payload: bytes.subarray(0, at) })
          .send('client', { opcode: 0, payload: bytes.subarray(at) });
        expect(rules(script)).toEqual(nodeIsUtf8(bytes) ? [] : ['invalid-utf8']);
      }),
      SEEDED,
    );
  });

  test('survives any bytes from either side', () => {
    const chunk = fc.tuple(fc.constantFrom('client', 'server'), fc.uint8Array({ maxLength: 40 }));
    fc.assert(
      fc.property(fc.array(chunk), (chunks) => {
        const script = conversation({ extensions: 'permessage-deflate' });
        for (const [from, bytes] of chunks) script.send(from, compressed(bytes)).bytes(from, bytes);
        expect(script.fin('server').finish().frameCount).toBe(script.frames.length);
      }),
      SEEDED,
    );
  });
});

describe('permessage-deflate', () => {
  const deflating = (parameters = '', limits = {}) =>
    conversation({ extensions: `permessage-deflate${parameters}`, limits });

  test('keeps a context for each direction, across uncompressed messages', () => {
    const script = deflating()
      .send('server', compressed(HELLO))
      .send('client', compressed(compress('client')))
      .text('server', 'plain')
      .send('server', compressed(HELLO_AGAIN));
    expect(script.messages.map(String)).toEqual(['Hello', 'client', 'plain', 'Hello']);
    expect(rules(script)).toEqual([]);
  });

  test('forgets the context of the side that agreed to', () => {
    const script = deflating('; server_no_context_takeover');
    for (const side of ['client', 'server'])
      script.send(side, compressed(HELLO)).send(side, compressed(HELLO_AGAIN));
    expect(script.finish().findings).toMatchObject([{ rule: 'inflate-failed', from: 'server', frame: 3 }]);
  });

  test.each([
    ['a stored block', [0x00, 0x05, 0x00, 0xfa, 0xff, 0x48, 0x65, 0x6c, 0x6c, 0x6f, 0x00]],
    ['a final block', [0xf3, 0x48, 0xcd, 0xc9, 0xc9, 0x07, 0x00, 0x00]],
    ['a final block with no padding', [0xf3, 0x48, 0xcd, 0xc9, 0xc9, 0x07, 0x00]],
    ['two blocks', [0xf2, 0x48, 0x05, 0x00, 0x00, 0x00, 0xff, 0xff, 0xca, 0xc9, 0xc9, 0x07, 0x00]],
  ])('reads %s and goes on from its window', (_, bytes) => {
    const script = deflating()
      .send('server', compressed(bytes))
      .send('server', compressed([0]))
      .send('server', compressed(HELLO_AGAIN));
    expect(script.messages.map(String)).toEqual(['Hello', '', 'Hello']);
    expect(rules(script)).toEqual([]);
  });

  test.each([8, 9, 12, 15])('reads a fragmented message with %i window bits', (windowBits) => {
    const text = Array.from({ length: 40_000 }, (_, at) => at % 977).join();
    const payload = compress(text, { windowBits });
    const script = deflating(`; client_max_window_bits=${windowBits}`)
      .send('client', { ...compressed(payload.subarray(0, 11)), fin: false })
      .send('client', { opcode: 0, payload: payload.subarray(11) });
    expect(script.messages.map(String)).toEqual([text]);
  });

  test('keeps the start of a message past the limit, and the context after it', () => {
    const big = `${'a'.repeat(5000)}Hello`;
    const script = deflating('', { messageBytes: 1000 })
      .send('server', compressed(compress(big)))
      .send('server', compressed(HELLO_AGAIN));
    expect(script.frames.map(({ message }) => message)).toEqual([
      { length: 1000, cut: true },
      { length: 5, cut: false },
    ]);
    expect(String(script.messages[1])).toBe('Hello');
    expect(script.finish()).toMatchObject({ cut: true, findings: [] });
  });

  test('stops inflating a bomb, and blames nobody for what it then cannot read', () => {
    const script = deflating('', { messageBytes: 5000, inflatedBytes: 100_000 })
      .send('server', compressed(compress(Buffer.alloc(3_000_000))))
      .send('server', compressed(HELLO_AGAIN));
    expect(script.frames.map(({ message }) => message.cut)).toEqual([true, true]);
    expect(script.finish()).toMatchObject({ cut: true, findings: [] });
  });
});
