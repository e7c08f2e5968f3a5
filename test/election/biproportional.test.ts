import { expect, test } from 'vitest';
import { account, byDistrict, election, figure, seat, seatsOf, tableOf } from './examples.ts';
import { dice, randomLot } from './random-elections.ts';

const rules = { system: 'biproportional', method: 'sainte-lague' };

test('a party gets its national due where it comes closest', () => {
  // 115 to 85 is one seat each, though a leads in both districts.
  const table = seat(rules, {
    north: { seats: 1, votes: { a: 60, b: 40 } },
    south: { seats: 1, votes: { a: 55, b: 45 } },
  });
  expect(byDistrict(table)).toEqual({ north: { a: 1 }, south: { b: 1 } });
  const quotients = table.districts.flatMap(({ divisor, parties }) =>
    parties.map((p) => p.votes / divisor / p.divisor),
  );
  expect(quotients.map(Math.round)).toEqual([1, 0, 0, 1]);
});

test('party totals go by voters', () => {
  // By votes, 300 to 110 would be 3 seats to 1. By voters it is 100 to 20 + 50, and 2 each.
  const sketch = { city: { seats: 3, votes: { a: 300, b: 60 } }, village: { seats: 1, votes: { b: 50 } } };
  expect(seatsOf(seat(rules, sketch))).toEqual({ a: 3, b: 1 });
  expect(seatsOf(seat({ ...rules, votesPerVoter: 'district-seats' }, sketch))).toEqual({ a: 2, b: 2 });
});

test('voters are compared exactly, however large their common denominator', () => {
  // The parties are level but for one vote in 47 for a, and one in 43 for b, so the odd seat of 311 is b's.
  const sizes = [11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];
  const districts = sizes.map((seats) => [
    `d${seats}`,
    { seats, votes: { a: 1e9 + (seats === 47), b: 1e9 + (seats === 43) } },
  ]);
  const table = seat({ ...rules, votesPerVoter: 'district-seats' }, Object.fromEntries(districts));
  expect(table.parties.map(({ seats, unplaced = 0 }) => seats + unplaced)).toEqual([155, 156]);
});

test('an impossible table is reported as such', () => {
  // a is due both seats, and has no votes in the south.
  const table = seat(rules, { north: { seats: 1, votes: { a: 100 } }, south: { seats: 1, votes: { b: 1 } } });
  expect(table).toMatchObject({
    seats: account(2, { unfilled: 2 }),
    notes: [expect.stringContaining('No table meets')],
  });
});

test('districts without votes stay out of the table', () => {
  const table = seat(rules, { north: { seats: 3, votes: { a: 60, b: 40 } }, south: { seats: 5 } });
  expect([table.seats, seatsOf(table)]).toEqual([account(8, { allocated: 3, awaiting: 5 }), { a: 2, b: 1 }]);
});

test('a tie in the table lists its outcomes, and a lot chooses one', () => {
  const alike = { seats: 3, votes: { a: 50, b: 50 } };
  const example = election(rules, { north: alike, south: alike });
  const open = tableOf(example);
  const award = (party, district) => ({ party, district, seats: 1 });
  expect(open.seats).toEqual(account(6, { allocated: 4, tied: 2 }));
  expect(open.ties).toMatchObject([
    {
      tier: 'table',
      seats: 2,
      outcomes: [
        [award('a', 'north'), award('b', 'south')],
        [award('b', 'north'), award('a', 'south')],
      ],
    },
  ]);
  const settled = tableOf(example, [{ tie: open.ties[0].id, outcome: 1 }]);
  expect(byDistrict(settled)).toEqual({ north: { a: 1, b: 2 }, south: { a: 2, b: 1 } });
  expect(byDistrict(settled, 'byLot')).toEqual({ north: { b: 1 }, south: { a: 1 } });
});

test('a tie for the party totals leaves the seats that both tables have', () => {
  // 100 votes each for 3 seats. The south's is b's either way, and the north's go 2 to 0 or 1 to 1.
  const table = seat(rules, {
    north: { seats: 2, votes: { a: 90, b: 40 } },
    south: { seats: 1, votes: { a: 10, b: 60 } },
  });
  expect(table.ties).toMatchObject([{ tier: 'national', among: ['a', 'b'], seats: 1, districts: ['north'] }]);
  expect(byDistrict(table)).toEqual({ north: { a: 1 }, south: { b: 1 } });
});

test.each([0, 1, 2, 3, 4])('a tie with too many outcomes to list is drawn seat by seat (seed %i)', (seed) => {
  const alike = { seats: 2, votes: { a: 9, b: 9, c: 9, d: 9, e: 9, f: 9 } };
  const example = election(rules, Object.fromEntries([...'uvwxyz'].map((id) => [id, alike])));
  const die = dice(seed);
  let table = tableOf(example);
  expect(table.ties).toMatchObject([{ within: 'u', among: [...'abcdef'], seats: 1 }]);
  while (table.ties.length > 0) table = tableOf(example, [...table.lots, randomLot(die, table.ties[0])]);
  expect(figure(table, 'seats')).toEqual({ a: 2, b: 2, c: 2, d: 2, e: 2, f: 2 });
});
