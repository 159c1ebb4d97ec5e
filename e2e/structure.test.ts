import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';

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

  const files = readdirSync(join(folder, 'src'), { recursive: true })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => join(folder, 'src', name));
  const targets = files.flatMap((file) =>
    Array.from(readFileSync(file, 'utf8').matchAll(/(?:from |import\()'(\.[^']*)'/g), ([, path]) =>
      join(dirname(file), path),
    ),
  );
  expect(
    targets.filter((target) => relative(folder, target).startsWith('..') && target !== 'package.json'),
  ).toEqual([]);
});
