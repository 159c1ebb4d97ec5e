/** Loaded into every Node process and worker of the command. It never throws, prints or keeps a process alive. */
import { syncBuiltinESMExports } from 'node:module';
import { hookChildren, restoreProxyVariables } from './children.ts';
import { hookUndiciCloseEvents } from './closing.ts';
import { hookDials } from './divert.ts';
import { isRunning, link, quietly } from './link.ts';
import { hookHttp } from './requests.ts';
import { hookUndici } from './undici.ts';

if (link) {
  const steps = [hookDials, hookHttp, hookUndici, hookUndiciCloseEvents, hookChildren, syncBuiltinESMExports];
  const found = link;
  quietly(() => restoreProxyVariables(found));
  if (isRunning()) for (const step of steps) quietly(() => step(found));
}
