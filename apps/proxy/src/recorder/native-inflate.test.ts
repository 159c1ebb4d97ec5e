import { constants, deflateRawSync } from 'node:zlib';
import { Analyser, encodeFrame, Opcode } from '@wstap/protocol';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MASK } from '../testing/peers.ts';
import { NativeInflaters } from './native-inflate.ts';

const WARM_UP = Array(40).fill({ kind: 'plain', text: 'warming up' });

const KINDS = {
  plain: (flushed) => flushed.subarray(0, -4),
  fragmented: (flushed) => flushed.subarray(0, -4),
  'with its tail': (flushed) => flushed,
  'not UTF-8': (_flushed, text) =>
    deflateRawSync(Buffer.from(text).subarray(1), { finishFlush: constants.Z_SYNC_FLUSH }).subarray(0, -4),
  empty: () => Buffer.alloc(0),
  'cut short': (flushed) => flushed.subarray(0, -6),
  damaged: (flushed) => Buffer.concat([Buffer.of(0xff), flushed]),
  'a final block': (_flushed, text) => Buffer.concat([deflateRawSync(text), Buffer.of(0)]),
};

function framesOf(messages, takeover) {
  let dictionary = Buffer.alloc(0);
  return messages.map(({ kind, text }) => {
    const options = {
      finishFlush: constants.Z_SYNC_FLUSH,
      ...(takeover && dictionary.length > 0 && { dictionary }),
    };
    const payload = KINDS[kind](deflateRawSync(text, options), text);
    if (kind !== 'empty') dictionary = Buffer.concat([dictionary, Buffer.from(text)]).subarray(-32_768);
    const frame = { opcode: Opcode.TEXT, rsv: 4, mask: MASK, payload };
    if (kind !== 'fragmented') return encodeFrame(frame);
    return Buffer.concat([
      encodeFrame({ ...frame, fin: false, payload: payload.subarray(0, 1) }),
      encodeFrame({ opcode: Opcode.CONTINUATION, mask: MASK, payload: payload.subarray(1) }),
    ]);
  });
}

function analyse(frames, takeover, openInflateShortcut) {
  const seen = [];
  const analyser = new Analyser(
    { url: 'ws://a/', startedAt: 0, request: null },
    { openInflateShortcut, onFrame: (frame) => seen.push(frame) },
  );
  const extension = `permessage-deflate${takeover ? '' : '; client_no_context_takeover'}`;
  analyser.push({
    kind: 'response',
    time: 0,
    response: { status: 101, headers: [['Sec-WebSocket-Extensions', extension]] },
  });
  for (const bytes of frames) analyser.push({ kind: 'bytes', time: 1, from: 'client', bytes });
  const history = analyser.compressionHistory('client');
  return [
    seen.map(({ rules, message, messageCut }) => `${rules} ${messageCut} ${message && Buffer.from(message)}`),
    history && Buffer.from(history).toString(),
    analyser.finish().activity,
  ];
}

test('gives what the portable inflater gives, for any message in any order', () => {
  const text = fc.oneof(fc.string({ unit: 'grapheme' }), fc.constantFrom('warming up', 'ab'.repeat(150_000)));
  const message = fc.record({ kind: fc.constantFrom('plain', ...Object.keys(KINDS)), text });
  const { open } = new NativeInflaters();
  let taken = 0;
  const counting = (...args) => {
    const shortcut = open(...args);
    return {
      close: () => shortcut.close(),
      isUtf8: shortcut.isUtf8,
      inflate(wire) {
        const bytes = shortcut.inflate(wire);
        if (bytes) taken++;
        return bytes;
      },
    };
  };
  fc.assert(
    fc.property(fc.array(message, { maxLength: 3 }), fc.boolean(), (messages, takeover) => {
      const frames = framesOf([...WARM_UP, ...messages, ...WARM_UP], takeover);
      expect(analyse(frames, takeover, counting)).toEqual(analyse(frames, takeover));
    }),
    { seed: 16, numRuns: 80 },
  );
  expect(taken).toBeGreaterThan(80);
});
