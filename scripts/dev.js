// The dashboard reloads in place, and the proxy restarts, whenever a source file changes.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { context } from 'esbuild';
import { createServer } from 'vite';
import { proxyBundle } from './bundles.js';

const API_PORT = 6454;
const proxy = { '/api': { target: `http://127.0.0.1:${API_PORT}`, ws: true } };
const vite = await createServer({
  root: 'apps/dashboard',
  server: { host: '127.0.0.1', port: 6455, strictPort: true, proxy },
});
await vite.listen();

let child;
async function restart({ errors }) {
  if (errors.length > 0) return;
  if (child?.kill()) await once(child, 'exit');
  const args = [
    'dist/cli.js',
    '--ui',
    String(API_PORT),
    '--no-open',
    ...process.argv.slice(2).filter((arg) => arg !== '--'),
  ];
  child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  createInterface(child.stdout).on('line', (line) => console.log(line.replace(`:${API_PORT}`, ':6455')));
}

// dist is about to differ from what setup.js built.
rmSync('dist/.inputs', { force: true });
const watcher = await context({
  ...proxyBundle,
  plugins: [{ name: 'restart', setup: (build) => build.onEnd(restart) }],
});
await watcher.watch();
