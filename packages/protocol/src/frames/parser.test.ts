import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { concatBytes, encodeFrame, FrameParser, frameLayout, toHex, WireFrame } from '../index.ts';

const SEEDED = { seed: 6455, numRuns: 200 };

const anyFrame = fc.record({
  opcode: fc.integer({ min: 0, max: 15 }),
  rsv: fc.integer({ min: 0, max: 7 }),
  fin: fc.boolean(),
  mask: fc.option(fc.uint8Array({ minLength: 4, maxLength: 4 })),
  payload: fc.uint8Array({ maxLength: 300, size: 'max' }),
  lengthForm: fc.constantFrom(undefined, 16, 64),
});

function parseInPieces(bytes, cuts, options = {}) {
  const parser = new FrameParser(options);
  const edges = [0, ...cuts.map((cut) => cut % (bytes.length + 1)).sort((a, b) => a - b), bytes.length];
  const frames = edges.slice(1).flatMap((end, at) => parser.push(bytes.subarray(edges[at], end)));
  return { frames, rest: parser.end() };
}

describe('encoding and parsing', () => {
  test("matches the RFC's masked Hello", () => {
    const frame = encodeFrame({ opcode: 1, payload: 'Hello', mask: Uint8Array.of(0x37, 0xfa, 0x21, 0x3d) });
    expect(toHex(frame)).toBe('81 85 37 fa 21 3d 7f 9f 4d 51 58');
  });

  test.each([
    [0, 2],
    [125, 2],
    [126, 4],
    [65535, 4],
    [65536, 10],
  ])('gives %i bytes a header of %i', (length, headerLength) => {
    const payload = new Uint8Array(length).fill(7);
    const { frames } = parseInPieces(encodeFrame({ opcode: 2, payload }), [1, 3, 9, 5000]);
    expect(frames).toMatchObject([{ length, headerLength, missing: 0 }]);
    expect(Buffer.from(frames[0].payload).equals(payload)).toBe(true);
  });

  test('round-trips any frames, split anywhere', () => {
    fc.assert(
      fc.property(fc.array(anyFrame, { maxLength: 5 }), fc.array(fc.nat()), (inits, cuts) => {
        const { frames, rest } = parseInPieces(concatBytes(inits.map(encodeFrame)), cuts);
        const fields = ({ opcode, rsv, fin, mask, payload }) => [
          opcode,
          rsv,
          fin,
          mask && toHex(mask),
          toHex(payload),
        ];
        expect(frames.map(fields)).toEqual(inits.map(fields));
        expect(rest).toBeNull();
      }),
      SEEDED,
    );
  });

  test('reads the same frames when fed a byte at a time', () => {
    const bytes = concatBytes(
      [7, 16, 64].map((lengthForm) =>
        encodeFrame({ opcode: 1, payload: 'abc', lengthForm, mask: Uint8Array.of(1, 2, 3, 4) }),
      ),
    );
    const { frames } = parseInPieces(bytes, [...bytes.keys()]);
    expect(frames.map((frame) => [frame.lengthForm, toHex(frame.payload)])).toEqual(
      [7, 16, 64].map((form) => [form, '61 62 63']),
    );
  });

  test('never throws, and accounts for every byte of any input', () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 600, size: 'max' }), fc.array(fc.nat()), (bytes, cuts) => {
        const { frames, rest } = parseInPieces(bytes, cuts);
        const all = rest ? [...frames, rest] : frames;
        expect(toHex(concatBytes(all.map((frame) => frame.wire)))).toBe(toHex(bytes));
        for (const frame of all) {
          expect(frameLayout(frame).reduce((bits, field) => bits + field.bits, 0)).toBe(
            frame.wire.length * 8,
          );
        }
      }),
      SEEDED,
    );
  });

  test('keeps the start of a frame past the limit, and finds the next one', () => {
    const bytes = concatBytes([
      encodeFrame({ opcode: 2, payload: new Uint8Array(100) }),
      encodeFrame({ opcode: 9 }),
    ]);
    const { frames } = parseInPieces(bytes, [50], { maxPayloadBytes: 10 });
    expect(frames).toMatchObject([
      { length: 100, missing: 90 },
      { opcode: 9, missing: 0 },
    ]);
  });

  test('shows a 64-bit length exactly', () => {
    const frame = new WireFrame(Uint8Array.of(0x82, 127, 0x7f, 255, 255, 255, 255, 255, 255, 255));
    expect(frameLayout(frame).at(-1).value).toBe('9223372036854775807');
  });

  test.each([
    [{ opcode: 16 }, /opcode/],
    [{ opcode: 1, rsv: 8 }, /rsv/],
    [{ opcode: 1, mask: new Uint8Array(3) }, /mask/],
    [{ opcode: 1, payload: new Uint8Array(126), lengthForm: 7 }, /does not fit/],
  ])('refuses what a header cannot express: %#', (init, cause) => {
    expect(() => encodeFrame(init)).toThrow(cause);
  });
});
