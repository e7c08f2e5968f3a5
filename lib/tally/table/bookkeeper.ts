import { type Scope, TotalRows } from '../checks/total-rows.ts';
import type { Draft, Slot } from '../ledger.ts';
import { truthOf } from '../names/words.ts';
import { type Row, textAt, UNCALCULATED } from '../sheet.ts';
import type { Tally } from '../tally.ts';
import { figure, placeName, quote } from '../wording.ts';
import type { Place } from './places.ts';
import type { Plan } from './plan.ts';
import type { PlannedColumn } from './role.ts';

/** Where a row's figures go: to a unit, or to be checked as a total. */
export type Account = { draft: Draft; scope: Scope } | { draft?: undefined; district: string | undefined };

/** Enters the cells of one table, whose meaning is settled, in the file's ledger. */
export class Bookkeeper {
  readonly totals = new TotalRows();
  readonly #plan: Plan;
  readonly #tally: Tally;

  constructor(plan: Plan, tally: Tally) {
    this.#plan = plan;
    this.#tally = tally;
  }

  open(place: Exclude<Place, { kind: 'unknown' }>, row: Row): Account {
    if (place.kind === 'total') return { district: place.district };
    return {
      draft: this.#tally.ledger.draft(place.district, place.unit, row.number),
      scope: this.totals.scopeForRow(place.district),
    };
  }

  /** `repeated` marks a figure of the whole unit, which a long table gives again in each of its rows. */
  enter(account: Account, slot: Slot, row: Row, { index, heading }: PlannedColumn, repeated = false): void {
    const text = row.cells[index] ?? '';
    const isControl = !account.draft || slot.kind === 'total' || slot.kind === 'valid' || slot.kind === 'ballots';
    const isEmpty = text === '' || (isControl && text === UNCALCULATED);
    const count = isEmpty ? undefined : this.#tally.counts.read(text, row.number, heading);
    if (isControl && !isEmpty) this.#tally.controls.spend();
    if (!account.draft) return this.totals.state(account.district, slot, count, { row: row.number, column: heading });

    const { draft, scope } = account;
    if (repeated && (count === undefined || !this.#isFirst(draft, heading, count, row))) {
      const isEqual = count && count === draft.repeated?.[` ${heading}`];
      if (isEqual && !isControl && this.#plan.layout?.addRows) this.#refuseRepeat(draft, row, heading, text);
      return;
    }
    if (slot.kind !== 'total' && !draft.claim(slot) && !this.#plan.layout?.addRows)
      return this.#refuseTwice(draft, slot, row, heading);
    if (count === undefined) return;
    draft.add(slot, count, row.number, heading);
    if (count === 0) return;
    scope.add(slot, count);
    this.totals.whole.add(slot, count);
  }

  /** Reads what a row says of its unit as a whole: its revision, and whether it is final. */
  describe({ draft }: Account, row: Row): void {
    const [revision] = this.#plan.keys.revision ?? [];
    const [final] = this.#plan.keys.final ?? [];
    if (draft && revision && textAt(row, revision.index) !== '') {
      const number = this.#tally.counts.read(textAt(row, revision.index), row.number, revision.heading);
      if (this.#isFirst(draft, revision.heading, number, row)) draft.report.revision = number;
    }
    if (draft && final && textAt(row, final.index) !== '') {
      const truth = this.truth(row, final);
      if (this.#isFirst(draft, final.heading, Number(truth), row))
        draft.report.final = truth && draft.report.unit === null;
    }
  }

  truth(row: Row, { index, heading }: PlannedColumn): boolean {
    const value = textAt(row, index);
    const truth = truthOf(value);
    if (truth === undefined && this.#tally.findings.isNew('truth', heading, value)) {
      const where = { row: row.number, column: heading, value };
      this.#tally.findings.refuse({
        code: 'not-true-or-false',
        message: 'this is neither true nor false',
        remedy: 'Write true or false',
        ...where,
      });
    }
    return truth ?? false;
  }

  /** Whether this is the first that a unit's rows say in a column. What they say later must agree. */
  #isFirst(draft: Draft, column: string, value: number, row: Row): boolean {
    const key = ` ${column}`;
    const earlier = draft.repeated?.[key];
    if (earlier === undefined) (draft.repeated ??= {})[key] = value;
    else if (earlier !== value) {
      this.#tally.findings.refuse({
        code: 'rows-disagree',
        message: `an earlier row of ${placeName(draft.report)} has ${figure(earlier)} here`,
        remedy:
          'Give one value for each unit. If these rows are different units, say in a layout what tells them apart',
        row: row.number,
        column,
        value: String(value),
      });
    }
    return earlier === undefined;
  }

  /** Among rows that are added up, a figure that comes again may be the same one, or another town's that equals it. */
  #refuseRepeat({ report }: Draft, row: Row, column: string, value: string): void {
    if (!this.#tally.findings.isNew('repeat', column)) return;
    this.#tally.findings.refuse({
      code: 'ambiguous-figure',
      message: `the rows of ${placeName(report)} are added up, and it is not clear whether this figure is to be added too`,
      remedy:
        'Give it once for each unit or in rows of its own, or list the column under "ignore". If the rows are different units, name their "unit" column in place of "addRows"',
      row: row.number,
      column,
      value,
    });
  }

  #refuseTwice({ report }: Draft, { kind, party }: Slot, row: Row, column: string): void {
    if (!this.#tally.findings.isNew('twice', row.number, report.district, report.unit ?? '')) return;
    const what = party === undefined ? `its ${kind} figure` : quote(party);
    this.#tally.findings.refuse({
      code: 'duplicate',
      message: `${placeName(report)}, which begins in row ${report.row}, has ${what} twice`,
      remedy: 'Keep the right one. If the rows are different units, give each its id in a unit column',
      row: row.number,
      column,
      value: party,
    });
  }
}
