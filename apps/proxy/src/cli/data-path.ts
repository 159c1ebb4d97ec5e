import { resolve } from 'node:path';
import envPaths from 'env-paths';

export const dataPath = (flag: string | undefined): string =>
  resolve(flag ?? envPaths('wstap', { suffix: '' }).data);
