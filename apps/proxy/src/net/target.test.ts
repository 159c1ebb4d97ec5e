import { expect, test } from 'vitest';
import { parseTarget, urlOf } from './target.ts';

test.each([
  ['WSS://Example.TEST/Feed?A=1', 'wss://example.test/Feed?A=1'],
  ['https://example.test:443', 'wss://example.test/'],
  [' http://example.test:8080/ ', 'ws://example.test:8080/'],
  ['localhost:8080/chat', 'ws://localhost:8080/chat'],
  ['[::1]:8080', 'ws://[::1]:8080/'],
  ['me:secret@example.test:81', 'ws://example.test:81/'],
  ['8080', 'ws://localhost:8080/'],
])('reads the target %j', (input, url) => {
  expect(urlOf(parseTarget(input))).toBe(url);
});

test.each([
  ['ws:/localhost:8080', 'followed by ://'],
  ['ws//localhost:8080', 'followed by ://'],
  ['ftp://example.test', 'the scheme must be'],
  ['ws://localhost:99999', 'not valid'],
  ['ws://', 'not valid'],
  ['localhost', 'a scheme or a port'],
])('refuses the target %j', (input, cause) => {
  expect(() => parseTarget(input)).toThrow(cause);
});
