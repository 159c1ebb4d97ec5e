import { join } from 'node:path';
import { storeSuite } from '../testing/store-suite.ts';
import { temporaryFolder } from '../testing/wstap.ts';

storeSuite(() => ({ file: join(temporaryFolder(), 'wstap.db') }));
