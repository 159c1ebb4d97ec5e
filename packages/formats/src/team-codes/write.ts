import type { TeamCode } from '@wstap/protocol';
import Papa from 'papaparse';
import { COLUMNS, FORMULA } from './columns.ts';

export function writeTeamCodes(codes: readonly TeamCode[], format: 'json' | 'csv'): string {
  if (format === 'json') return `${JSON.stringify(codes, [...COLUMNS], 2)}\n`;
  const data = codes.map((entry) => COLUMNS.map((column) => entry[column]));
  // Without the byte-order mark, Excel reads the file in the local code page.
  return `\ufeff${Papa.unparse({ fields: [...COLUMNS], data }, { escapeFormulae: FORMULA })}\r\n`;
}
