import type { PartyResult, SeatAccount, SeatTable } from '../seat-table.ts';
import type { Facts } from './facts.ts';
import { total } from './ratio.ts';

/** A tie over more districts than this is in the national table only. */
const WIDEST_REPEATED = 60;

const isCount = (n: number): boolean => Number.isInteger(n) && n >= 0;
const idsOf = (items: readonly { id: string }[]): string => items.map(({ id }) => id).join();

/** What holds under every system: the votes are those counted, the sums add up, and every seat is accounted for. */
export function* checkBookkeeping(facts: Facts, table: SeatTable): Generator<string> {
  if (idsOf(table.parties) !== facts.parties.join()) yield 'The parties are not those of the definition.';
  if (idsOf(table.districts) !== idsOf(facts.places)) {
    yield 'The districts are not those of the definition.';
    return;
  }

  const local = facts.rules.system === 'districts' || facts.rules.system === 'levelling';
  const inDistricts = new Map<string, PartyResult[]>(facts.parties.map((id) => [id, []]));
  const touching = new Map(facts.places.map(({ id }) => [id, [] as { id: string }[]]));
  const repeated = table.ties.filter(({ districts }) => districts.length <= WIDEST_REPEATED);
  for (const tie of repeated) for (const id of tie.districts) touching.get(id)?.push(tie);

  for (const [index, place] of facts.places.entries()) {
    const { seats, parties, ties } = table.districts[index] ?? { seats: table.seats, parties: [], ties: [] };
    const where = `District "${place.id}"`;
    yield* checkAccount(where, seats, parties);
    const listed = new Set(parties.map(({ id }) => id));
    if (listed.size < parties.length) yield `${where} lists a party twice.`;
    for (const id of place.votes.keys()) if (!listed.has(id)) yield `${where} leaves out "${id}", which has votes.`;
    for (const row of parties) {
      if (!inDistricts.get(row.id)?.push(row)) yield `${where} lists "${row.id}", which is not a party.`;
      yield* checkRow(where, row, place.votes, facts.qualifies(row.id, local ? place : undefined), facts, table);
    }
    if (idsOf(ties) !== idsOf(touching.get(place.id) ?? [])) yield `${where} does not show the ties that touch it.`;
  }

  yield* checkAccount('The country', table.seats, table.parties);
  for (const row of table.parties) {
    yield* checkRow('The country', row, facts.votes, facts.qualifies(row.id), facts, table);
    for (const kind of ['seats', 'levelling', 'overhang'] as const) {
      const added = total((inDistricts.get(row.id) ?? []).map((each) => each[kind] ?? 0));
      if (added !== (row[kind] ?? 0))
        yield `"${row.id}" has ${kind} ${row[kind] ?? 0} nationally, and ${added} in the districts.`;
    }
  }
  if (total(table.parties.map(({ unplaced = 0 }) => unplaced)) > table.seats.tied)
    yield 'More seats are unplaced than tied.';
}

function* checkAccount(where: string, account: SeatAccount, parties: readonly PartyResult[]): Generator<string> {
  const parts = [account.allocated, account.tied, account.awaiting, account.unfilled];
  if (!parts.every(isCount) || total(parts) !== account.total) {
    yield `${where} has ${account.total} seats, and accounts for ${parts.join(' + ')}.`;
  }
  const held = total(parties.map(({ seats }) => seats));
  if (held !== account.allocated)
    yield `${where} has ${account.allocated} seats allocated, and its parties hold ${held}.`;
}

function* checkRow(
  where: string,
  { id, votes, seats, certain, qualified, byLot = 0 }: PartyResult,
  counted: ReadonlyMap<string, number>,
  qualifies: boolean,
  { complete }: Facts,
  { lots }: SeatTable,
): Generator<string> {
  const says = `${where} shows "${id}"`;
  if (votes !== (counted.get(id) ?? 0)) yield `${says} with ${votes} votes, and ${counted.get(id) ?? 0} were counted.`;
  if (qualified !== qualifies) yield `${says} on the wrong side of the thresholds.`;
  if (!isCount(seats) || !isCount(certain) || certain > seats || (complete && certain < seats)) {
    yield `${says} with ${certain} certain seats of ${seats}.`;
  }
  if (byLot > (lots.length > 0 ? seats : 0)) yield `${says} with ${byLot} seats by lot.`;
}
