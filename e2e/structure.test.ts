import { readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';
import { circlesIn, importsUnder } from './support/imports.ts';

/** Each may import only from those before it. Biome checks that what a file imports is declared. */
const LAYERS = [
  ['packages/protocol'],
  ['packages/api'],
  ['packages/decoders', 'packages/formats'],
  ['apps/proxy', 'apps/dashboard'],
];
const nameOf = (folder) => `@wstap/${folder.split('/')[1]}`;

test.each(
  LAYERS.flatMap((layer, at) => layer.map((folder) => [folder, LAYERS.slice(0, at).flat().map(nameOf)])),
)('%s imports only from %j', (folder, allowed) => {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  expect(
    Object.keys({ ...dependencies, ...devDependencies }).filter(
      (name) => name.startsWith('@wstap/') && !allowed.includes(name),
    ),
  ).toEqual([]);

  const targets = [...importsUnder(join(folder, 'src')).values()].flat();
  expect(
    targets.filter((target) => relative(folder, target).startsWith('..') && target !== 'package.json'),
  ).toEqual([]);
});

test.each(LAYERS.flat())('no files of %s import each other in a circle, types included', (folder) => {
  expect(circlesIn(importsUnder(join(folder, 'src')))).toEqual([]);
});

const SHARED = ['contracts', 'net', 'secrets'];

/** The other folders that each may import from. Files beside the folders are for all, but for those that start the threads. */
test.each([
  ['relay', SHARED],
  ['recorder', [...SHARED, 'store']],
  ['server', [...SHARED, 'store']],
  ['store', SHARED],
  ...SHARED.map((folder) => [folder, SHARED]),
])("the proxy's %s imports only from %j", (folder, allowed) => {
  const root = 'apps/proxy/src';
  const isAllowed = (target) => {
    const [first, ...rest] = relative(root, target).split(sep);
    return rest.length > 0
      ? [folder, ...allowed].includes(first)
      : !['wstap.ts', 'wiring.ts', 'threads.ts'].includes(first);
  };
  const strays = [...importsUnder(join(root, folder))]
    .filter(([file]) => !file.endsWith('.test.ts'))
    .flatMap(([file, targets]) =>
      targets.filter((target) => !isAllowed(target)).map((target) => `${file} > ${target}`),
    );
  expect(strays).toEqual([]);
});
