import { expect, test } from 'vitest';
import { PassingMap } from './passing-map.ts';

test('keeps its order as a Map does, and may be changed while it is read', () => {
  const map = new PassingMap();
  for (const key of ['a', 'b', 'c']) map.set(key, key);
  map.set('a', 'again');
  const seen = [];
  for (const [key, value] of map) {
    seen.push(value);
    if (key === 'a') map.delete('b');
  }
  expect([seen, map.size, map.has('b'), map.get('b')]).toEqual([['again', 'c'], 2, false, undefined]);
});
