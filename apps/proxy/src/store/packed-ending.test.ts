import { expect, test } from 'vitest';
import { packEnding, unpackEndings, unpackKind } from './packed-ending.ts';

test('endings with and without an identity are read back from one page', () => {
  const kind = { host: 'h:80', path: '/', client: '', health: 'ok', outcome: 'clean', code: 1000 } as const;
  const figures = { startedAt: 1, endedAt: 2, lifetime: 1, silence: null };
  const endings = [undefined, 1, 0x0a090a09, 2 ** 30 - 1, undefined].map((identity, at) => ({
    ...figures,
    id: `${at}`,
    identity,
    kind: { ...kind, cause: null, initiator: null },
  }));
  const page = Buffer.concat(endings.map((ending) => packEnding(ending, null)));
  expect(unpackEndings(page, (line) => unpackKind(line).kind)).toEqual(endings);
});
