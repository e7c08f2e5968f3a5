import { describe, expect, test } from 'vitest';
import { checkSeatTable } from '../../lib/election/check/check-seat-table.ts';
import { election, tableOf } from './examples.ts';
import { drawLots, randomElection, runs, SYSTEMS } from './random-elections.ts';

const rowOf = ({ parties }, party) => parties.find(({ id }) => id === party);

/** Changes a party's seats in a district, and keeps every sum and account in step. */
function shift(table, district, party, by, from) {
  for (const part of [table, district]) {
    const row = rowOf(part, party);
    Object.assign(row, { seats: row.seats + by, certain: row.seats + by, byLot: 0 });
    part.seats.allocated += by;
    part.seats[from] += from === 'total' ? by : -by;
  }
}

function setTies(table, ties) {
  table.ties = ties;
  for (const district of table.districts) district.ties = ties.filter((tie) => tie.districts.includes(district.id));
}

/** Each spoils a table, and says whether it could. `giver` holds a seat in `here`, and `taker` has votes there. */
const FAULTS = {
  'a seat moved to another party': (table, { here, giver, taker }) => {
    shift(table, here, giver, -1, 'total');
    shift(table, here, taker, 1, 'total');
    return true;
  },
  'two seats exchanged, with all totals still right': (table, { here, giver, taker }) => {
    const there = table.districts.find((each) => each !== here && rowOf(each, taker)?.seats && rowOf(each, giver));
    if (!there) return false;
    for (const [district, party, by] of [
      [here, giver, -1],
      [here, taker, 1],
      [there, taker, -1],
      [there, giver, 1],
    ]) {
      shift(table, district, party, by, 'total');
    }
    return true;
  },
  'a seat moved to another district': (table, { here, giver }) => {
    const there = table.districts.find((each) => each !== here && rowOf(each, giver));
    if (!there) return false;
    shift(table, here, giver, -1, 'total');
    shift(table, there, giver, 1, 'total');
    return true;
  },
  'a seat left unfilled': (table, { here, giver }) => {
    shift(table, here, giver, -1, 'unfilled');
    return true;
  },
  'a wrong vote': (table, { here, giver }) => [table, here].every((part) => ++rowOf(part, giver).votes),
  'a tie broken silently': (table) => {
    const here = table.districts.find(({ seats }) => seats.tied > 0);
    const winner = here?.parties.find(({ id }) => table.ties[0].parties.includes(id));
    if (!winner) return false;
    shift(table, here, winner.id, 1, 'tied');
    if (table.seats.tied === 0) setTies(table, []);
    return true;
  },
  'a tie left out': (table) => table.ties.length > 0 && !setTies(table, table.ties.slice(1)),
  'an invented tie': (table, { here, giver, taker }) => {
    const parties = [giver, taker];
    shift(table, here, giver, -1, 'tied');
    setTies(table, [
      ...table.ties,
      { id: 'x', tier: 'district', within: here.id, among: parties, seats: 1, parties, districts: [here.id] },
    ]);
    return true;
  },
  'seats from a lot that is not shown': (table) =>
    table.lots.length === 1 && Object.assign(table, { lots: [], drawn: [] }),
};

describe.each(SYSTEMS)('under %s the check objects to', (system) => {
  const cases = Array.from({ length: runs(80) }, (_, seed) => randomElection(system, seed)).flatMap((each, seed) =>
    drawLots(each)
      .slice(0, 2)
      .map((table) => ({ ...each, table, seed })),
  );

  test.each(Object.keys(FAULTS))('%s', (fault) => {
    let tried = 0;
    for (const { definition, count, table: right, die, seed } of cases) {
      const table = JSON.parse(JSON.stringify(right));
      const here = die.pick(table.districts);
      const giver = die.pick(here.parties.filter(({ seats }) => seats > 0))?.id;
      const taker = die.pick(here.parties.filter(({ id }) => id !== giver))?.id;
      if (!giver || !taker || !FAULTS[fault](table, { here, giver, taker })) continue;
      expect(checkSeatTable(definition, count, table), `seed ${seed}`).not.toEqual([]);
      tried++;
    }
    // A two-tier district has no tied seats of its own to give away.
    expect(tried > 3).toBe(system !== 'two-tier' || fault !== 'a tie broken silently');
  });
});

test('an objection says where, and what the rules give', () => {
  const example = election({ method: 'dhondt' }, { north: { seats: 3, votes: { a: 70, b: 30 } } });
  const table = tableOf(example);
  FAULTS['a seat moved to another party'](table, { here: table.districts[0], giver: 'b', taker: 'a' });
  expect(checkSeatTable(example.definition, example.count, table)).toEqual([
    'District "north" shows seats 3 for "a", and the rules give 2.',
    'District "north" shows seats 0 for "b", and the rules give 1.',
  ]);
});

test('a lot for a tie that has gone is an objection', () => {
  const tied = election({ method: 'dhondt' }, { north: { seats: 1, votes: { a: 5, b: 5 } } });
  const { lots, drawn } = tableOf(tied, [{ tie: tableOf(tied).ties[0].id, winners: ['a'] }]);
  const corrected = election({ method: 'dhondt' }, { north: { seats: 1, votes: { a: 6, b: 5 } } });
  expect(checkSeatTable(corrected.definition, corrected.count, { ...tableOf(corrected), lots, drawn })).toEqual([
    expect.stringContaining('does not arise'),
  ]);
});

test('divisors that do not prove the table are an objection', () => {
  const example = election(
    { system: 'biproportional', method: 'dhondt' },
    { north: { seats: 3, votes: { a: 70, b: 30 } } },
  );
  const table = tableOf(example);
  table.districts[0].divisor = '50';
  expect(checkSeatTable(example.definition, example.count, table)).toContainEqual(expect.stringContaining('divisors'));
});
