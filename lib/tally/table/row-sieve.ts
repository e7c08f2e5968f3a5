import type { Problem } from '../../election/problem.ts';
import { isNumeric } from '../counts.ts';
import type { Findings } from '../findings.ts';
import type { Row } from '../sheet.ts';
import { plural } from '../wording.ts';
import type { Plan } from './plan.ts';
import { holdsFigures } from './role.ts';

/** Lets through the rows of a sheet that hold figures, and deals with titles, notes, filters and damaged rows. */
export class RowSieve {
  /** Rows that a layout left out. */
  skipped = 0;
  readonly #plan: Plan;
  readonly #findings: Findings;
  readonly #onNote: (row: Row) => void;
  /** How many cells a row needs to reach every column that has a heading; and every one that is read. */
  readonly #headed: number;
  readonly #needed: number;
  readonly #above: string[] = [];
  #previous = 0;
  #shortRows = 0;
  /** A short row that is harmless unless it is the last, where it may be all that arrived of a row. */
  #unfinished: Row | undefined;

  constructor(plan: Plan, findings: Findings, onNote: (row: Row) => void) {
    this.#plan = plan;
    this.#findings = findings;
    this.#onNote = onNote;
    const { columns } = plan;
    this.#needed = columns.findLastIndex(({ role }) => role.kind !== 'ignored' && role.kind !== 'unread') + 1;
    this.#headed = Math.max(this.#needed, columns.findLastIndex(({ parts }) => parts.length > 0) + 1);
  }

  passes(row: Row): boolean {
    const { header, layout = {}, keep, skip } = this.#plan;
    const afterGap = row.number > this.#previous + 1;
    this.#previous = row.number;
    if (row.number <= header.end) return this.#title(row);
    if (header.rows.some(({ cells }) => cells.every((cell, index) => cell === (row.cells[index] ?? '')))) return false;
    if (row.number < (layout.firstRow ?? 0) || row.number > (layout.lastRow ?? Infinity)) return this.#skip();
    this.#unfinished = undefined;
    this.#fillDown(row);
    if (skip?.matches(row)) return this.#skip();
    if (this.#plan.sheet.delimited && !this.#isWhole(row, afterGap)) return false;
    return !keep || keep.matches(row) || this.#skip();
  }

  finish(): void {
    if (this.#unfinished) this.#refuseShort(this.#unfinished);
  }

  #skip(): false {
    this.skipped++;
    return false;
  }

  #title(row: Row): false {
    const { header, columns, keys, lexicon, layout } = this.#plan;
    if (header.rows.includes(row)) return false;
    this.#onNote(row);
    const text = (index = -1): string => row.cells[index] ?? '';
    const isNamed =
      lexicon.district(text(keys.district?.[0]?.index)).length > 0 ||
      lexicon.label(text(keys.party?.[0]?.index)).kind === 'party';
    if (
      layout?.header === undefined &&
      isNamed &&
      columns.some(({ role, index }) => holdsFigures(role) && isNumeric(text(index)))
    ) {
      const message = `this row holds figures, but is above the header in row ${header.end}`;
      this.#findings.refuse({
        code: 'above-header',
        message,
        remedy: 'Send one table, with its header first',
        row: row.number,
      });
    }
    return false;
  }

  /** A new value in one column ends the run of those to its right, as a new district ends that of a unit. */
  #fillDown({ cells }: Row): void {
    for (const [level, index] of this.#plan.fillDown.entries()) {
      const text = cells[index];
      if (text && text !== this.#above[level]) this.#above.splice(level, Infinity, text);
      else if (text === '') cells[index] = this.#above[level] ?? '';
      this.#above[level] ??= '';
    }
  }

  #isWhole(row: Row, afterGap: boolean): boolean {
    const { cells, number } = row;
    const { columns, layout } = this.#plan;
    const isLong = cells.length > columns.length && cells.slice(columns.length).some(Boolean);
    if (!isLong && cells.length >= this.#headed) return true;

    const [first = '', ...rest] = cells.filter(Boolean);
    const isProse = /^(#\D|\/\/|\*)|^\p{L}[^:]*:(\s|$)/u.test(first) && cells[0] === first;
    if (
      (isProse && (first.startsWith('#') || !rest.some((cell) => /^\d{1,3}$/.test(cell)))) ||
      (rest.length === 0 && !isNumeric(first))
    ) {
      this.#onNote(row);
      if (!isProse && !afterGap && first.split(' ').length < 4) this.#unfinished = row;
      else if (!first.startsWith('#')) this.#findings.warn(noteWarning(row));
      return false;
    }
    if (isLong) {
      const message = `this row has ${cells.length} cells, and the header has ${columns.length}`;
      const remedy = 'Put quotation marks round any name or number that contains the separator';
      this.#findings.refuse({
        code: 'long-row',
        message,
        remedy,
        row: number,
        value: cells.slice(columns.length).find(Boolean),
      });
      return false;
    }
    if (layout?.shortRows) return true;
    if (cells.length < this.#needed) return this.#refuseShort(row);
    if (this.#shortRows++ === 0) this.#unfinished = row;
    return true;
  }

  #refuseShort({ number, cells }: Row): false {
    this.#findings.refuse({
      code: 'short-row',
      message: `this row has ${plural(cells.length, 'cell')}, and the header has ${this.#headed}`,
      remedy: 'If the file was cut short, send it again. If not, give the row a cell for every column',
      row: number,
      column: this.#plan.columns[cells.length]?.heading,
      value: cells.join(', '),
    });
    return false;
  }
}

export function noteWarning({ number, cells }: Row): Problem {
  return { code: 'note-row', message: 'this row was taken for a note', row: number, value: cells.find(Boolean) };
}
