import Papa from 'papaparse';
import { FormatError } from '../format-error.ts';
import { columnFor, FORMULA, type RawRow } from './columns.ts';

const DELIMITERS = [',', ';', '\t', '|'];
const MAX_TITLE_ROWS = 50;

function isHeader(cells: string[]): boolean {
  const columns = cells.map(columnFor);
  return columns.includes('code') && columns.includes('name');
}

/** The delimiter is the one that reveals a header row, since counting them is misled by a title. */
export function csvRows(input: string): RawRow[] {
  const text = input.replace(/\r\n?/g, '\n');
  const delimiter = DELIMITERS.find((candidate) =>
    Papa.parse<string[]>(text, { delimiter: candidate, preview: MAX_TITLE_ROWS }).data.some(isHeader),
  );
  if (!delimiter)
    throw new FormatError('It is neither JSON nor a CSV file with a header row that has "code" and "name".');

  const {
    data,
    errors: [error],
  } = Papa.parse<string[]>(text, { delimiter });
  if (error)
    throw new FormatError(`Row ${(error.row ?? 0) + 1}: a quotation mark is out of place or never closed.`);
  const headerAt = data.findIndex(isHeader);
  const columns = data[headerAt]?.map(columnFor) ?? [];
  const repeated = columns.find((column, at) => column && columns.indexOf(column) !== at);
  if (repeated) throw new FormatError(`Row ${headerAt + 1}: two columns hold the ${repeated}.`);

  return data.flatMap((cells, at): RawRow[] => {
    const label = `Row ${at + 1}`;
    if (at <= headerAt || isHeader(cells) || cells.every((cell) => !cell.trim()) || cells[0]?.startsWith('#'))
      return [];
    if (cells.slice(columns.length).some((cell) => cell.trim())) {
      throw new FormatError(
        `${label} has more cells than the header. Put quotation marks around text that holds ${JSON.stringify(delimiter)}.`,
      );
    }
    const unescaped = cells.map((cell) =>
      cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell,
    );
    return [
      {
        label,
        cells: Object.fromEntries(
          columns.flatMap((column, place) => (column ? [[column, unescaped[place]]] : [])),
        ),
      },
    ];
  });
}
