import { expect, test } from 'vitest';
import { fateOf } from './marks.ts';

test.each([
  ['Rule 1: Set a; Rule 2: Drop', 'withheld', 'dropped'],
  ['Rule 1: Set a; Rule 3: Delay by 5 ms', 'withheld', 'replaced'],
  ['Rule 1: Set a; Rule "b: c": Reply', 'withheld', 'answered'],
  ['Rule 1: Set a; Rule 2: Hold', 'held', 'held'],
  ['Rule 3: Delay by 5 ms', 'held', 'delayed'],
])('a frame marked %j and %s was %s', (author, diverted, fate) => {
  expect(fateOf({ injected: false, author, diverted })).toBe(fate);
});
