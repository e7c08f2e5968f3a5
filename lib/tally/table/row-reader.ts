import type { Slot } from '../ledger.ts';
import { cached } from '../list.ts';
import type { Label, Subject } from '../names/lexicon.ts';
import { totalOf } from '../names/words.ts';
import { type Row, textAt } from '../sheet.ts';
import type { Tally } from '../tally.ts';
import { type Account, Bookkeeper } from './bookkeeper.ts';
import { type Place, Places } from './places.ts';
import type { Plan } from './plan.ts';
import { holdsFigures, type PlannedColumn } from './role.ts';
import { unknownName } from './unknown-names.ts';

const TOTAL: Subject = { kind: 'total', source: '' };

/** The texts of a key's columns, joined. */
function keyText(row: Row, columns: PlannedColumn[] | undefined): string | undefined {
  if (columns?.length === 1) return textAt(row, columns[0]?.index ?? 0);
  return columns
    ?.map(({ index }) => textAt(row, index))
    .filter(Boolean)
    .join('/');
}

/** Works out whose figures each cell of a row holds. Every shape of table is read by the one rule that a cell's district, unit and party each come from its row or from its column. */
export class RowReader {
  readonly books: Bookkeeper;
  readonly #plan: Plan;
  readonly #tally: Tally;
  readonly #places: Places;
  /** `slots` are by the subject of the row; `slot` is that of a column which has its own. */
  readonly #figures: { column: PlannedColumn; slot: Slot | undefined; slots: Map<Subject, Slot> }[];
  readonly #labels = new Map<string, Label>();
  #last: { district: string; unit: string | null; account: Account } | undefined;

  constructor(plan: Plan, tally: Tally) {
    this.#plan = plan;
    this.#tally = tally;
    this.#places = new Places(plan.lexicon);
    this.books = new Bookkeeper(plan, tally);
    this.#figures = plan.columns
      .filter(({ role }) => holdsFigures(role))
      .map((column) => ({
        column,
        slot: column.role.kind === 'figure' ? tally.ledger.slot(column.role.subject) : undefined,
        slots: new Map(),
      }));
  }

  /** False if the row turns out to be a note: it has no figures, and names nothing that is known. */
  read(row: Row): boolean {
    const { keys, totals } = this.#plan;
    const isEmpty = !this.#figures.some(({ column }) => row.cells[column.index]);
    const district = keyText(row, keys.district) ?? this.#plan.district ?? '';
    const unit = this.#unitText(row);
    const party = keyText(row, keys.party);
    let label = party === undefined ? undefined : cached(this.#labels, party, () => this.#plan.lexicon.label(party));
    if (label?.kind === 'ignore') return true;

    // In a long table, a total row that names no party is the total of its unit, if it names a unit.
    let isTotal = totals?.matches(row) ?? false;
    if (
      label?.kind === 'unknown' &&
      (isTotal || (party === '' && this.#places.find(district, unit, false).kind === 'total'))
    )
      label = TOTAL;
    if (label?.kind === 'total' && isTotal)
      isTotal = this.#places.find(district, unit, false).kind === 'unknown' && (!!keys.district || !!keys.unit);
    isTotal ||=
      (unit === '' || (district === '' && !!keys.district)) &&
      row.cells.some((cell) => totalOf(cell) === '' && cell !== party);
    if (label?.kind === 'unknown' && !isEmpty) this.#unknownParty(row, party ?? '', label.fits);

    let isKnown = false;
    let own: Account | null | undefined;
    for (const { column, slot, slots } of this.#figures) {
      const { role } = column;
      const across = role.kind === 'votes' && (role.district ?? role.unit) !== undefined;
      const account = across
        ? this.#account(row, role.district ?? district, role.unit ?? unit, isTotal, isEmpty, column)
        : (own = own === undefined ? this.#account(row, district, unit, isTotal, isEmpty) : own);
      if (!account) continue;
      if (across || !isKnown) this.books.describe(account, row);
      isKnown = true;
      if (slot) this.books.enter(account, slot, row, column, label !== undefined);
      else if (label && label.kind !== 'unknown' && (role.kind === 'votes' || label.kind === 'party')) {
        const subject = label;
        this.books.enter(
          account,
          cached(slots, subject, () => this.#slot(subject, column)),
          row,
          column,
        );
      }
    }
    return !isEmpty || (isKnown && (label?.kind !== 'unknown' || !!keys.district));
  }

  #slot(subject: Subject, { role }: PlannedColumn): Slot {
    if (role.kind === 'votes') return this.#tally.ledger.slot(subject, role.source);
    return this.#tally.ledger.slot(subject.kind === 'party' ? { ...subject, kind: 'constituencySeats' } : subject);
  }

  /** Null where the table has no units; empty if any part that must be there is not. */
  #unitText(row: Row): string | null {
    const { keys, mayBeEmpty } = this.#plan;
    const text = keyText(row, keys.unit) ?? null;
    const isWhole = keys.unit?.every(({ index }) => textAt(row, index) !== '' || mayBeEmpty.includes(index));
    return isWhole === false ? '' : text;
  }

  #account(
    row: Row,
    district: string,
    unit: string | null,
    isTotal: boolean,
    isEmpty: boolean,
    column?: PlannedColumn,
  ): Account | null {
    if (!isTotal && this.#last?.district === district && this.#last.unit === unit) return this.#last.account;
    const place = this.#places.find(district, unit, isTotal);
    if (place.kind === 'unknown') {
      if (!isEmpty) this.#unknownPlace(row, place, column);
      return null;
    }
    const account = this.books.open(place, row);
    if (!isTotal) this.#last = { district, unit, account };
    return account;
  }

  #unknownPlace(row: Row, { key, topic, problem }: Place & { kind: 'unknown' }, column?: PlannedColumn): void {
    const { findings } = this.#tally;
    const columns = this.#plan.keys[key] ?? (column ? [column] : []);
    const heading = (columns.find(({ index }) => textAt(row, index) === '') ?? columns[0])?.heading;
    if (findings.isNew(key, topic || row.number)) findings.refuse({ ...problem(), row: row.number, column: heading });
  }

  /** A party that the definition lacks does no harm while it has no votes. */
  #unknownParty(row: Row, party: string, fits: readonly string[]): void {
    const { findings } = this.#tally;
    const isZero = this.#figures.every(({ column, slot }) => slot ?? /^[0-]?$/.test(row.cells[column.index] ?? ''));
    if ((isZero && party === '') || !findings.isNew('party', party || row.number, String(isZero))) return;
    const where = { row: row.number, column: this.#plan.keys.party?.[0]?.heading };
    const problem =
      party === ''
        ? {
            code: 'empty-party',
            message: 'the party is empty',
            remedy: 'Name it in every row, or use "fillDown" in a layout',
          }
        : unknownName('party', party, fits, this.#plan.lexicon.names.parties);
    if (isZero) findings.warn({ ...problem, ...where, message: `${problem.message}, but it has no votes here` });
    else findings.refuse({ ...problem, ...where });
  }
}
