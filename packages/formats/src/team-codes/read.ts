import { MAX_TEAM_CODES, teamCode, teamCodeKey } from '@wstap/api';
import { formatCount, formatSize, type TeamCode } from '@wstap/protocol';
import { FormatError } from '../format-error.ts';
import { decodeTextFile } from '../text.ts';
import { columnFor, type RawRow } from './columns.ts';
import { csvRows } from './csv-rows.ts';

export const MAX_TEAM_CODE_FILE_BYTES = 4 * 1024 * 1024;

export interface TeamCodeFile {
  codes: Required<TeamCode>[];
  warnings: string[];
}

/** Reads JSON or CSV. One bad row refuses the whole file with a `FormatError`. */
export function readTeamCodes(bytes: Uint8Array): TeamCodeFile {
  if (bytes.length > MAX_TEAM_CODE_FILE_BYTES)
    throw new FormatError(`A file of codes may be at most ${formatSize(MAX_TEAM_CODE_FILE_BYTES)}.`);
  const { text, warning } = decodeTextFile(bytes);
  if (!text.trim()) throw new FormatError('The file is empty.');
  if (text.startsWith('PK\u0003'))
    throw new FormatError('This is a workbook or an archive. Save the sheet as CSV.');
  const rows = /^\s*[[{]/.test(text) ? jsonRows(text) : csvRows(text);
  if (rows.length > MAX_TEAM_CODES)
    throw new FormatError(`A team may have at most ${formatCount(MAX_TEAM_CODES)} codes.`);

  const seen = new Map<string, { label: string; entry: Required<TeamCode> }>();
  for (const row of rows) {
    const entry = checkRow(row);
    const earlier = seen.get(teamCodeKey(entry));
    if (earlier && JSON.stringify(earlier.entry) !== JSON.stringify(entry)) {
      throw new FormatError(
        `${row.label}: ${earlier.label.toLowerCase()} already defines ${entry.code} for the same host and subprotocol.`,
      );
    }
    seen.set(teamCodeKey(entry), { label: row.label, entry });
  }
  return {
    codes: Array.from(seen.values(), ({ entry }) => entry),
    warnings: warning ? [warning] : [],
  };
}

/** A list of entries, bare or under `codes` or `items`, or an object keyed by code. */
function jsonRows(text: string): RawRow[] {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    throw new FormatError(`It is not valid JSON: ${(error as SyntaxError).message}`);
  }
  const fields = Object.entries(parsed as object);
  const wrapped = Array.isArray(parsed)
    ? parsed
    : fields.find(([key]) => /^(codes|items)$/i.test(key.trim()))?.[1];
  if (!Array.isArray(wrapped) && !fields.every(([key]) => /^\d+$/.test(key))) {
    throw new FormatError(
      'The JSON must be a list of entries such as {"code": 4001, "name": "TOKEN_EXPIRED"}.',
    );
  }
  const entries: unknown[] = Array.isArray(wrapped)
    ? wrapped
    : fields.map(([code, value]) => ({ code, ...(typeof value === 'object' ? value : { name: value }) }));
  return entries.map((entry, at) => ({
    label: `Entry ${at + 1}`,
    cells: Object.fromEntries(Object.entries(entry ?? {}).map(([key, value]) => [columnFor(key), value])),
  }));
}

function checkRow({ label, cells }: RawRow): Required<TeamCode> {
  const given = Object.entries(cells).filter(
    ([, value]) => value !== null && String(value ?? '').trim() !== '',
  );
  const { code, reconnect, ...texts } = Object.fromEntries(
    given.map(([key, value]) => [key, typeof value === 'string' ? value.normalize('NFC') : value]),
  );
  const result = teamCode.safeParse({ ...texts, code: readNumber(code), reconnect: readYesOrNo(reconnect) });
  if (result.success) return result.data;
  const [
    {
      path: [column],
      message,
    },
  ] = result.error.issues as [(typeof result.error.issues)[number]];
  const value = given.find(([key]) => key === column)?.[1];
  throw new FormatError(
    `${label}: the ${String(column)} ${message}${value === undefined ? '' : `, not ${JSON.stringify(value).slice(0, 60)}`}.`,
  );
}

/** A code has four digits, so "4,001" and "4.001" can only be 4001. */
function readNumber(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  const text = value.normalize('NFKC').trim();
  const [, thousands, rest] = /^['+]?(\d)[\s,.'’]?(\d{3})(?:[.,]0+)?$/.exec(text) ?? [];
  return thousands ? Number(thousands + rest) : /^0x[\da-f]+$/i.test(text) ? Number(text) : value;
}

function readYesOrNo(value: unknown): unknown {
  if (/^(true|yes|y|1)$/i.test(String(value).trim())) return true;
  return /^(false|no|n|0)$/i.test(String(value).trim()) ? false : value;
}
