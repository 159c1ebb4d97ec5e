import { expect, test } from 'vitest';
import { jsonKey } from './json-key.ts';

test.each([
  ['tick', '{"type":"tick"}', true],
  ['tick', '{"type":"\\u0074ick"}', true],
  ['tick', '{"type":"tock","last":"tick"}', false],
  ['a/b', '{"type":"a\\/b"}', true],
  ['100', '{"type":1e2}', true],
  ['null', '{"type":null}', true],
  ['tick', '{"type":6}\x1e{"type":"tick"}\x1e', true],
])('json.type=%s on %j is %s', (value, text, expected) => {
  const matches = jsonKey.compile({ key: 'json', path: 'type', operator: '=', value, quoted: true });
  expect(matches({ text: () => text })).toBe(expected);
});
