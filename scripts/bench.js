// Node 20 cannot run TypeScript, so the benchmark is bundled first.
import { build } from 'esbuild';
import { proxyBundle } from './bundles.js';

const outdir = 'bench/node_modules/.build';
await build({
  ...proxyBundle,
  entryPoints: ['bench/src/main.ts'],
  outdir,
  outExtension: { '.js': '.mjs' },
  external: ['playwright-core'],
});
await import(`../${outdir}/main.mjs`);
