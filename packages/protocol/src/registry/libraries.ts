import { SOFTWARE } from '../software/table.ts';
import type { Library } from './types.ts';

/** The software that has names for close codes. */
export const LIBRARIES: readonly Library[] = SOFTWARE.flatMap(({ id, label, language = '', constants }) => {
  if (!constants) return [];
  const { noteCodes: _, ...listed } = constants;
  return [{ id, label, language, ...listed }];
});
