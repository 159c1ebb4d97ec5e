import { describe, expect, test } from 'vitest';
import { buildCloseFrame, CloseCode, closeCodeName, readCloseFrame, toHex } from '../index.ts';

describe('close frames', () => {
  test('are built from a name, a reason and a mask, and read back', () => {
    const frame = buildCloseFrame({
      code: 'TRY_AGAIN_LATER',
      reason: 'später',
      mask: Uint8Array.of(1, 2, 3, 4),
    });
    const read = readCloseFrame(frame);
    expect(read).toMatchObject({ code: 1013, name: 'TRY_AGAIN_LATER', reason: 'später' });
    expect(toHex(read.payload)).toBe('03 f5 73 70 c3 a4 74 65 72');
  });

  test('accept SERVER_ERROR, and read it as INTERNAL_ERROR', () => {
    expect(readCloseFrame(buildCloseFrame({ code: 'SERVER_ERROR' }))).toMatchObject({
      code: 1011,
      name: 'INTERNAL_ERROR',
    });
  });

  test('name every constant', () => {
    const renamed = Object.entries(CloseCode).filter(([name, code]) => closeCodeName(code) !== name);
    expect(renamed).toEqual([['SERVER_ERROR', 1011]]);
  });

  test('keep no code apart from 1005', () => {
    expect(toHex(buildCloseFrame())).toBe('88 00');
    expect(readCloseFrame(buildCloseFrame()).code).toBeNull();
    expect(readCloseFrame(Uint8Array.of(0x88, 2, 0x03, 0xed)).code).toBe(1005);
  });

  test('fit a reason of 123 bytes', () => {
    expect(buildCloseFrame({ code: 1000, reason: '€'.repeat(41) })).toHaveLength(127);
  });

  test.each([
    [{ code: 1000, reason: `${'€'.repeat(41)}.` }, 'reason-too-long'],
    [{ reason: 'why' }, 'reason-without-code'],
    [{ code: 'toString' }, 'unknown-name'],
    ...[0, 999, 1004, 1005, 1006, 1015, 2999, 5000, 1000.5, 'ABNORMAL_CLOSURE'].map((code) => [
      { code },
      'unsendable-code',
    ]),
  ])('refuse %j', (init, code) => {
    expect(() => buildCloseFrame(init)).toThrow(expect.objectContaining({ code }));
  });

  test.each([
    [[], { code: null }],
    [[0x88, 1, 3], { code: null, payload: Uint8Array.of(3) }],
    [[0x88, 3, 0, 1, 0xff], { code: 1, name: null, reason: '\ufffd' }],
    [[0x88, 50, 0x03, 0xe8, 0x61], { code: 1000, reason: 'a' }],
  ])('are read even when broken: %j', (bytes, expected) => {
    expect(readCloseFrame(Uint8Array.from(bytes))).toMatchObject(expected);
  });
});
