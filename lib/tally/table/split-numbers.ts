import type { Findings } from '../findings.ts';
import type { Row } from '../sheet.ts';
import type { Plan } from './plan.ts';
import { holdsFigures, type PlannedColumn } from './role.ts';

/**
 * Between commas, an unquoted `1,234` is two cells, and moves the rest of its row along. The row's length shows that,
 * unless its last cell was empty or left out. This looks for what is then left to see.
 */
export class SplitNumbers {
  readonly #findings: Findings;
  readonly #figures: PlannedColumn[];
  /** Those that are followed by a column of notes. */
  readonly #beforeNotes: PlannedColumn[];
  readonly #width: number;
  readonly #lastHeaded: number;
  /** Some row shows that the last column may be empty, without a separator after it. */
  #mayEndEmpty = false;
  /** The first row that is too long by empty cells, and that would be whole with two of its counts joined. */
  #suspect: { row: Row; column: PlannedColumn } | undefined;

  /** `headed` is how many cells reach every column that has a heading. */
  constructor({ columns }: Plan, headed: number, findings: Findings) {
    this.#findings = findings;
    this.#figures = columns.filter(({ role }) => holdsFigures(role));
    this.#beforeNotes = this.#figures.filter(({ index }) => columns[index + 1]?.role.kind === 'note');
    this.#width = columns.length;
    this.#lastHeaded = headed - 1;
  }

  watch(row: Row): void {
    const { cells } = row;
    for (const column of this.#beforeNotes) if (mayBeSplit(cells, column)) this.#refuse(row, column);
    if (cells.length <= this.#width) this.#mayEndEmpty ||= !cells[this.#lastHeaded];
    else if (!this.#suspect && cells[this.#lastHeaded]) {
      const column = this.#figures.find((each) => mayBeSplit(cells, each));
      if (column) this.#suspect = { row, column };
    }
  }

  finish(): void {
    if (this.#suspect && this.#mayEndEmpty) this.#refuse(this.#suspect.row, this.#suspect.column);
  }

  #refuse({ number, cells }: Row, { index, heading }: PlannedColumn): void {
    if (!this.#findings.isNew('split', number)) return;
    this.#findings.refuse({
      code: 'split-number',
      message: 'these two cells may be one number, divided at its comma',
      remedy: 'Write counts as plain digits, and give the row as many cells as the header has',
      row: number,
      column: heading,
      value: cells.slice(index, index + 2).join(),
    });
  }
}

const mayBeSplit = (cells: string[], { index }: PlannedColumn): boolean =>
  /^[1-9]\d{0,2},\d{3}$/.test(`${cells[index] ?? ''},${cells[index + 1] ?? ''}`);
