import { describe, expect, test } from 'vitest';
import { allocateElection } from '../../lib/election/allocate-election.ts';
import { checkSeatTable } from '../../lib/election/check/check-seat-table.ts';
import { seatTableSchema, workingSchema } from '../../lib/election/seat-table.ts';
import { districtWorking } from '../../lib/election/working.ts';
import { drawLots, randomElection, randomEnding, runs, SYSTEMS } from './random-elections.ts';

const add = (numbers) => numbers.reduce((a, b) => a + b, 0);
const seatsIn = (table, party) => table.parties.find(({ id }) => id === party)?.seats ?? 0;

/** The national table and each district's, beside the same part of another table. */
const sideBySide = (a, b) => [[a, b], ...a.districts.map((district, index) => [district, b.districts[index]])];

function forSeeds(system, howMany, check) {
  for (let seed = 0; seed < runs(howMany); seed++) {
    try {
      check(randomElection(system, seed));
    } catch (error) {
      throw new Error(`${system}, seed ${seed}: ${error.message}`, { cause: error });
    }
  }
}

describe.each(SYSTEMS)('partial counts under %s', (system) => {
  test('every seat is accounted for, and the check agrees, before and after each lot', () => {
    forSeeds(system, 150, (election) => {
      const { definition, count } = election;
      const { rules, districts } = definition;
      const house = rules.seats ?? add(districts.map(({ seats }) => seats)) + (rules.levelling?.seats ?? 0);
      for (const table of drawLots(election)) {
        expect(checkSeatTable(definition, count, table)).toEqual([]);
        const unaccounted = [table, ...table.districts].filter(
          ({ seats: { total, allocated, tied, awaiting, unfilled }, parties, ties }) =>
            total !== allocated + tied + awaiting + unfilled ||
            allocated !== add(parties.map(({ seats }) => seats)) ||
            (tied > 0 && ties.length === 0),
        );
        expect(unaccounted).toEqual([]);
        const overhang = add(table.parties.map((party) => party.overhang ?? 0));
        expect(table.seats.total).toBeGreaterThanOrEqual(house);
        expect(table.seats.total).toBeLessThanOrEqual(house + overhang);
      }
    });
  });

  test('a lot never takes away a seat that was shown', () => {
    forSeeds(system, 70, (election) => {
      const tables = drawLots(election);
      const last = tables.at(-1);
      for (const table of tables) {
        const lost = sideBySide(table, last).flatMap(([before, after]) =>
          before.parties.filter(({ id, seats, unplaced = 0 }) => seatsIn(after, id) < seats + unplaced),
        );
        expect(lost).toEqual([]);
      }
    });
  });

  test('no end of the count takes away a certain seat', () => {
    let promised = 0;
    forSeeds(system, 70, (election) => {
      const table = allocateElection(election.definition, election.count);
      const certain = add(table.parties.map((party) => party.certain));
      if (certain === 0 || election.definition.districts.every(({ id }) => election.count.get(id)?.complete)) return;
      promised += certain;
      for (let ending = 0; ending < 4; ending++) {
        const lost = sideBySide(table, drawLots(randomEnding(election)).at(-1)).flatMap(([before, after]) =>
          before.parties.filter(({ id, certain }) => seatsIn(after, id) < certain),
        );
        expect(lost).toEqual([]);
      }
    });
    expect(promised).toBeGreaterThan(20);
  });

  test('the table and the workings fit their schemas, and survive JSON', () => {
    forSeeds(system, 25, (election) => {
      for (const table of drawLots(election).slice(0, 2)) {
        expect(seatTableSchema.parse(JSON.parse(JSON.stringify(table)))).toStrictEqual(table);
        for (const district of table.districts) {
          const working = districtWorking(election.definition.rules, district);
          expect(workingSchema.nullable().parse(working)).toEqual(working);
        }
      }
    });
  });
});
