export const COLUMNS = ['code', 'name', 'meaning', 'host', 'subprotocol', 'reconnect'] as const;
export type Column = (typeof COLUMNS)[number];

/** A row as the file has it, and how to name it in an error. */
export interface RawRow {
  label: string;
  cells: Partial<Record<Column, unknown>>;
}

/** A cell that a spreadsheet would run, or one that only looks escaped. */
export const FORMULA = /^'*[=+\-@\t\r]/;

const HEADINGS: Record<Column, RegExp> = {
  code: /^(close|status)?code$/,
  name: /^(name|constant|title|label)$/,
  meaning: /^(meaning|description|explanation)$/,
  host: /^hosts?(pattern|name)?$/,
  subprotocol: /^(sub)?protocol$/,
  reconnect: /^(reconnect|retry)$/,
};

export function columnFor(heading: string): Column | undefined {
  const letters = heading
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^a-z]/g, '');
  return COLUMNS.find((column) => HEADINGS[column].test(letters));
}
