import { describe, expect, test } from 'vitest';
import { account, byDistrict, election, figure, seat, seatsOf, tableOf } from './examples.ts';

const dhondt = { method: 'dhondt' };

test('seats await votes, unless the district is complete without any', () => {
  const table = seat(dhondt, {
    north: { seats: 3, votes: { a: 1 } },
    south: { seats: 4 },
    west: { seats: 5, votes: {} },
  });
  expect(table.seats).toEqual(account(12, { allocated: 3, awaiting: 4, unfilled: 5 }));
});

test('with nobody over the threshold, the seats are unfilled', () => {
  const rules = { ...dhondt, thresholds: [{ scope: 'district', percent: 60 }] };
  const [north] = seat(rules, { north: { seats: 3, votes: { a: 5, b: 5 } } }).districts;
  expect(north).toMatchObject({
    seats: account(3, { unfilled: 3 }),
    notes: ['No party with votes qualifies for these seats.'],
  });
});

test('where the method refuses, the seats are unfilled and the table says why', () => {
  const [north] = seat(
    { method: 'largest-remainder', quota: 'imperiali' },
    { north: { seats: 3, votes: { a: 60, b: 40 } } },
  ).districts;
  expect(north).toMatchObject({ seats: account(3, { unfilled: 3 }), notes: [expect.stringContaining('5 of 3')] });
});

test('minimum seats count toward the house, whatever the votes', () => {
  const table = seat({ ...dhondt, minSeats: { c: 2 } }, { north: { seats: 5, votes: { a: 100, b: 51 } } }, ['c']);
  expect(seatsOf(table)).toEqual({ a: 2, b: 1, c: 2 });
});

describe('alliances', () => {
  // Singly: a 100, 50; b 40; c 30. Together b and c have 70, which beats a's 50.
  const district = { seats: 2, votes: { a: 100, b: 40, c: 30 } };

  test('stand as one list, in the districts where they hold', () => {
    const rules = { ...dhondt, alliances: [{ parties: ['b', 'c'], districts: ['north'] }] };
    expect(byDistrict(seat(rules, { north: district, south: district }))).toEqual({
      north: { a: 1, b: 1 },
      south: { a: 2 },
    });
  });

  test('get no votes from a party that does not qualify by itself', () => {
    const rules = { ...dhondt, alliances: [{ parties: ['b', 'c'] }], thresholds: [{ scope: 'national', percent: 20 }] };
    expect(seatsOf(seat(rules, { north: district }))).toEqual({ a: 2 });
  });

  test('can win a seat by lot, and then need another lot among their parties', () => {
    // 100 / 2 = 25 + 25.
    const example = election(
      { ...dhondt, alliances: [{ parties: ['b', 'c'] }] },
      { north: { seats: 2, votes: { a: 100, b: 25, c: 25 } } },
    );
    const [outer] = tableOf(example).ties;
    expect(outer).toMatchObject({
      tier: 'district',
      among: ['a', 'b+c'],
      seats: 1,
      parties: ['a', 'b', 'c'],
      districts: ['north'],
    });
    const lots = [{ tie: outer.id, winners: ['b+c'] }];
    const [inner] = tableOf(example, lots).ties;
    expect(inner).toMatchObject({ tier: 'alliance', among: ['b', 'c'], seats: 1 });
    const table = tableOf(example, [...lots, { tie: inner.id, winners: ['c'] }]);
    expect([seatsOf(table), figure(table, 'byLot')]).toEqual([{ a: 1, c: 1 }, { c: 1 }]);
  });
});

describe('district seats from votes', () => {
  const rules = { ...dhondt, seats: 5, districtSeats: { from: 'votes', method: 'hamilton' } };

  test('go by the valid votes of every party, qualified or not', () => {
    // 60 and 40 of 100 votes are 3 and 2 of 5 seats.
    const table = seat(
      { ...rules, thresholds: [{ scope: 'national', percent: 50 }] },
      { north: { votes: { a: 20, b: 40 } }, south: { votes: { a: 40 } } },
    );
    expect(byDistrict(table)).toEqual({ north: { a: 3 }, south: { a: 2 } });
  });

  test('can tie between districts', () => {
    // Each has 2½ quotas. The third seat would be b's in the north (14 against 36 / 3), and a's in the south.
    const example = election(rules, { north: { votes: { a: 36, b: 14 } }, south: { votes: { a: 50 } } });
    const table = tableOf(example);
    expect(table.seats).toEqual(account(5, { allocated: 4, tied: 1 }));
    expect(table.ties).toMatchObject([
      { tier: 'district-seats', among: ['north', 'south'], seats: 1, parties: ['a', 'b'] },
    ]);
    const settled = tableOf(example, [{ tie: table.ties[0].id, winners: ['north'] }]);
    expect([seatsOf(settled), figure(settled, 'byLot')]).toEqual([{ a: 4, b: 1 }, { b: 1 }]);
  });
});

describe('overhang', () => {
  const rules = { ...dhondt, overhang: 'keep' };

  test('is kept, and the house grows', () => {
    const table = seat(rules, { north: { seats: 4, votes: { a: 75, b: 25 }, won: { a: 1, b: 3, c: 1 } } });
    expect([seatsOf(table), figure(table, 'overhang')]).toEqual([
      { a: 3, b: 3, c: 1 },
      { b: 2, c: 1 },
    ]);
    expect(table.seats).toEqual(account(7, { allocated: 7 }));
  });

  test('needs no lot between parties that both have the seat already', () => {
    const table = seat(rules, { north: { seats: 3, votes: { a: 10, b: 10 }, won: { a: 2, b: 2 } } });
    expect(table).toMatchObject({ ties: [], seats: account(4, { allocated: 4 }) });
  });
});

test('minimums hold beside overhang, and in districts that their votes have sized', () => {
  // c has its minimum, and a's 90, 45 and 30 take the other three before b's 20. b keeps its constituency on top.
  const votes = { a: 90, b: 20, c: 1 };
  const rules = { method: 'dhondt', minSeats: { c: 1 } };
  const kept = seat({ ...rules, overhang: 'keep' }, { north: { seats: 4, votes, won: { b: 1 } } });
  expect(seatsOf(kept)).toEqual({ a: 3, b: 1, c: 1 });
  // Two districts with the same votes have four of the eight seats each.
  const districtSeats = { from: 'votes', method: 'hamilton' };
  const sized = seat({ ...rules, seats: 8, districtSeats }, { north: { votes }, south: { votes } });
  expect(seatsOf(sized)).toEqual({ a: 6, c: 2 });
});
