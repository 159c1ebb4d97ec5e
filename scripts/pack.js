// A clone and a git URL need `prepare` to build. A tarball is built already, and npm would warn of an install script,
// so the script goes by another name while `npm pack` runs.
import { readFileSync, writeFileSync } from 'node:fs';

const manifest = new URL('../package.json', import.meta.url);
const names = ['"prepare":', '"prepare-in-a-clone":'];
const [from, to] = process.argv[2] === 'before' ? names : names.toReversed();
writeFileSync(manifest, readFileSync(manifest, 'utf8').replace(from, to));
