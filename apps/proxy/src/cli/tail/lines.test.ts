import { expect, test } from 'vitest';
import { Terminal } from '../terminal.ts';
import { textLines } from './lines.ts';

test('a payload is cut only past the length given, and then says its size', () => {
  const message = { time: 0, from: 'client', name: 'say', text: 'x'.repeat(2048), size: 2048 };
  const lineOf = (maxLength) =>
    textLines(new Terminal({}), maxLength).messages({ url: 'ws://a.test/' }, [message])[0];
  expect(lineOf(5)).toMatch(/ say xxxxx\.\.\. \(2(\.0)? KiB in all\)$/);
  expect(lineOf(2048)).toMatch(/ say x{2048}$/);
});

test('connections at one URL are told apart by what they said, and by a number', () => {
  const lines = textLines(new Terminal({}), 10);
  const labelOf = (id, conversation = undefined) =>
    lines.messages({ id, url: 'ws://a.test/io', conversation }, [{ time: 0, from: 'client', text: '' }])[0];
  expect(labelOf('a')).toContain(' /io client');
  expect(labelOf('b')).toContain(' /io [#2] client');
  expect(labelOf('a', { who: 'ann', where: '/chat' })).toContain(' /io [ann /chat] client');
});
