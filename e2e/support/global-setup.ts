import { execFileSync } from 'node:child_process';

/** Worker threads, the command line and the dashboard are tested as built, so the build must be current. */
export default function setup() {
  execFileSync(process.execPath, ['scripts/setup.js'], { stdio: 'inherit' });
}
