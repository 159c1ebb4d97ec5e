import { expect, test } from 'vitest';
import { WritePace } from './write-pace.ts';

/** The waits between writes, for one connection that sends at a steady rate. */
function restsAt(bytesPerMs, pace = new WritePace()) {
  let now = 0;
  return Array.from({ length: 30 }, () => {
    const rest = pace.restMs(now);
    now += rest;
    pace.wrote(now, 1, rest * bytesPerMs);
    return rest;
  });
}

test('a fast stream and the start of a trickle are written promptly, and a lasting trickle once a second', () => {
  expect(Math.max(...restsAt(1000), ...restsAt(1).slice(0, 10))).toBeLessThan(50);
  expect(Math.max(...restsAt(1))).toBe(1000);
});

test('the first frame after a pause is written promptly', () => {
  const pace = new WritePace();
  const end = restsAt(1, pace).reduce((sum, rest) => sum + rest);
  expect(pace.restMs(end + 1000)).toBeLessThan(50);
});

test('a trickle that someone watches is never held back for long', () => {
  const pace = new WritePace();
  pace.watched(0);
  expect(Math.max(...restsAt(1, pace))).toBe(100);
});

test('many open connections slow the pace, and as many that have ended do not', () => {
  const pace = new WritePace();
  pace.wrote(0, 500, 100_000, 500);
  expect(pace.promptMs).toBe(1000);
  pace.wrote(1000, 500, 100_000, 0);
  expect(pace.promptMs).toBe(40);
});
