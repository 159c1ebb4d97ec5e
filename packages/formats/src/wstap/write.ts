import { type AnalysedFrame, rulesIn } from '@wstap/protocol';
import type * as z from 'zod';
import type { Recording } from '../capture.ts';
import { FORMAT_VERSION, type frameRecord } from './lines.ts';

const line = (value: object): string => `${JSON.stringify(value)}\n`;
const base64 = (bytes: Uint8Array): string =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('base64');

export async function* writeWstap(
  recordings: AsyncIterable<Recording>,
  version: string,
): AsyncGenerator<string> {
  yield line({ wstap: FORMAT_VERSION, writtenBy: version });
  for await (const { frames, ...rest } of recordings) {
    yield line(rest);
    for await (const run of frames) yield run.map((frame) => line({ frame: recordOf(frame) })).join('');
  }
  yield line({ end: true });
}

function recordOf({
  index,
  time,
  from,
  wire,
  message,
  rules,
  author,
  replaces,
  ...flags
}: AnalysedFrame): z.input<typeof frameRecord> {
  return {
    index,
    time,
    from,
    author,
    replaces,
    wire: base64(wire.wire),
    ...(message && { message: base64(message) }),
    ...(rules !== 0 && { rules: rulesIn(rules) }),
    ...Object.fromEntries(Object.entries(flags).filter(([, set]) => set)),
  };
}
