import { checkWidth, MAX_COLUMNS, type Row } from '../sheet.ts';

const BATCH = 250;

/** `="001"` is how exports keep a spreadsheet from dropping the zeros. */
function cellText(field: string): string {
  const text = field.trim();
  return text[0] === '=' && text[1] === '"' && text.endsWith('"') ? text.slice(2, -1).trim() : text;
}

const isDigit = (code: number): boolean => code >= 48 && code <= 57;

/** Most cells are numbers, which this shows to need no trimming sooner than trimming them would. */
const hasDigitEnds = (field: string): boolean =>
  isDigit(field.charCodeAt(0)) && isDigit(field.charCodeAt(field.length - 1));

/** Adds a record to the rows, trimmed, unless it is empty. */
export function addRecord(rows: Row[], cells: string[], number: number): void {
  checkWidth(cells.length, number);
  let isEmpty = true;
  for (let index = 0; index < cells.length; index++) {
    const field = cells[index];
    if (field && (hasDigitEnds(field) || (cells[index] = cellText(field)) !== '')) isEmpty = false;
  }
  if (!isEmpty) rows.push({ number, cells });
}

/**
 * Text without a quotation mark has nothing to parse: its lines are its rows, and every separator divides two cells.
 * Through csv-parse, a wide table of short cells takes more than twice as long to read as merely to parse.
 */
export function* unquotedRows(text: string, separator: string): Generator<Row[]> {
  const rows: Row[] = [];
  for (let start = 0, number = 1; start < text.length; number++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    if (end > start) addRecord(rows, text.slice(start, end).split(separator, MAX_COLUMNS + 1), number);
    if (rows.length === BATCH) yield rows.splice(0);
    start = end + 1;
  }
  yield rows;
}
