// Installs and builds whatever is missing or out of date. It runs before anything is installed, so it uses only Node.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const { packageManager } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

function filesUnder(path) {
  return readdirSync(join(root, path), { withFileTypes: true }).flatMap((entry) => {
    if (entry.name === 'node_modules' || entry.name.endsWith('.test.ts')) return [];
    return entry.isDirectory() ? filesUnder(join(path, entry.name)) : [join(path, entry.name)];
  });
}

/** Runs `command` unless `stamp` shows that it already ran on these inputs. */
function step(label, stamp, inputs, command) {
  const fingerprint = () => {
    const hash = createHash('sha256');
    for (const file of inputs) hash.update(file).update(readFileSync(join(root, file)));
    return hash.digest('hex');
  };
  const stampFile = join(root, stamp);
  if (existsSync(stampFile) && readFileSync(stampFile, 'utf8') === fingerprint()) return;

  console.error(`wstap: ${label}...`);
  // Under `npm install --global` or `npm pack`, npm's own flags would leak into the commands below.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_config_(global|prefix|location|dry.run|json|omit)$/i.test(name),
    ),
  );
  // Output goes to stderr, since stdout belongs to wstap or to `npm pack --json`.
  const { status } = spawnSync(command, { cwd: root, env, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(stampFile, fingerprint());
}

const manifests = ['package.json', 'pnpm-lock.yaml', 'pnpm-workspace.yaml'];
const sources = ['apps', 'packages', 'scripts'].flatMap(filesUnder);

step(
  'installing',
  'node_modules/.inputs',
  manifests,
  `npx --yes ${packageManager} install --frozen-lockfile --ignore-scripts --prod=false`,
);
step(
  'building',
  'dist/.inputs',
  [...manifests, 'tsconfig.base.json', ...sources],
  `"${process.execPath}" scripts/build.js`,
);
