import { CsvError, Parser } from 'csv-parse';
import { Refusal } from '../findings.ts';
import type { Opener, Row } from '../sheet.ts';
import { addRecord, unquotedRows } from './csv-rows.ts';
import { findSeparator } from './separator.ts';
import { openText } from './text.ts';

/** Small enough that most rows are read and dropped before the garbage collector has to move them. */
const CHUNK = 1 << 14;
/** How much of the text shows whether it has spaces round its quoted cells. */
const SAMPLE = 1 << 16;
const LONGEST_ROW = 1 << 22;
const MOST_UNEVEN_ROWS = 1_000_000;

/** Takes each record as it is parsed, while the parser's counters still give its row. */
class RowParser extends Parser {
  #rows: Row[] = [];
  #spanning: Row[] = [];
  /** Line ends within cells, so far. */
  #innerLines = 0;

  override push(record: string[] | null): boolean {
    if (record === null) return super.push(null);
    const { records, empty_lines: emptyLines, lines } = this.info;
    const number = records + emptyLines - 1;
    addRecord(this.#rows, record, number);
    if (lines - 1 - number > this.#innerLines) this.#spanning.push({ number, cells: record });
    this.#innerLines = lines - 1 - number;
    return true;
  }

  /** The rows since the last call that have a line end within a cell. */
  takeSpanning(): Row[] {
    return this.#spanning.splice(0);
  }

  async feed(chunk: Buffer | null): Promise<Row[]> {
    const error = await new Promise((done) => (chunk ? this.write(chunk, done) : this.end(done)));
    if (error instanceof CsvError) throw brokenQuote(this.info.records + this.info.empty_lines);
    if (error instanceof Error) throw error;
    return this.#rows.splice(0);
  }
}

function brokenQuote(row: number): Refusal {
  return new Refusal({
    code: 'broken-quote',
    message: 'a quotation mark opens here and does not close where its cell ends',
    remedy: 'Close or remove it. If the file was cut short, send it again',
    row,
  });
}

/** Whether a stray quotation mark has drawn the rows below into a cell, where their votes would go unseen. */
function swallowsRows({ cells }: Row, separator: string): boolean {
  const isRow = (parts: string[]): boolean => parts.length >= cells.length && parts.some((part) => /^\d+$/.test(part));
  const holdsRow = (cell: string): boolean =>
    cell.split('\n').some((line, at) => at > 0 && isRow(line.split(separator)));
  return cells.some((cell) => cell.includes('\n') && holdsRow(cell));
}

async function* quotedRows(text: string, separator: string, width: number): AsyncGenerator<Row[]> {
  // ASCII is the same in both, and cells are made faster from Latin-1.
  const encoding = Buffer.byteLength(text) === text.length ? 'latin1' : 'utf8';
  const parser = new RowParser({
    encoding,
    delimiter: separator,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    skip_empty_lines: true,
    trim: /[,;\t|] +"|" +([,;\t|]|$)/m.test(text.slice(0, SAMPLE)),
  }).on('error', () => undefined);
  // The parser builds an error for each row whose length differs from the first. A first row of the usual length,
  // and not a title, makes that rare.
  const bytes = Buffer.from(`""${separator.repeat(Math.max(0, width - 1))}\n${text}`, encoding);
  for (let start = 0, rowStart = 0; start < bytes.length + CHUNK; start += CHUNK) {
    const before = parser.info.records + parser.info.empty_lines;
    const rows = await parser.feed(start < bytes.length ? bytes.subarray(start, start + CHUNK) : null);
    const swallowing = parser.takeSpanning().find((row) => swallowsRows(row, separator));
    if (swallowing) throw brokenQuote(swallowing.number);
    if (parser.info.records + parser.info.empty_lines > before) rowStart = start;
    if (start - rowStart > LONGEST_ROW || parser.info.invalid_field_length > MOST_UNEVEN_ROWS) {
      const message = 'the text does not divide into rows of one length';
      throw new Refusal({
        code: 'unreadable',
        message,
        remedy: 'Check its line ends and quotation marks',
        row: before,
      });
    }
    yield rows;
  }
}

export const openCsv: Opener = (bytes, vocabulary) => {
  const { text: raw, details, guessedEncoding } = openText(bytes, vocabulary);
  // DOS programs end a file with Ctrl-Z.
  const text = raw.replace(/\r\n?/g, '\n').replace(/\cZ\s*$/, '');
  const { separator, width } = findSeparator(text, vocabulary);
  const table = text.replace(/^"?sep=.*/i, '');
  const rows = table.includes('"') ? quotedRows(table, separator, width) : unquotedRows(table, separator);
  return {
    sheets: [{ delimited: true, separator, endsMidLine: !text.endsWith('\n'), rows }],
    details: [...details, { label: 'Separator', value: separator === '\t' ? 'tab' : separator }],
    guessedEncoding,
  };
};
