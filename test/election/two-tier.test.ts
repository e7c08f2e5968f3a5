import { expect, test } from 'vitest';
import { account, byDistrict, election, figure, seat, tableOf } from './examples.ts';

const rules = { system: 'two-tier', method: 'sainte-lague', seats: 5 };
// Nationally a has 300 and b 200: 3 and 2 seats. a's lists: 220, 80, 73. b's: 170, 57, against 30.
const sketch = { north: { votes: { a: 220, b: 30 } }, south: { votes: { a: 80, b: 170 } } };

test('seats go to parties, and then to their lists', () => {
  expect(byDistrict(seat(rules, sketch))).toEqual({ north: { a: 2 }, south: { a: 1, b: 2 } });
});

test('overhang is counted in each district, not against the national share', () => {
  const table = seat({ ...rules, overhang: 'keep' }, { ...sketch, north: { ...sketch.north, won: { a: 3 } } });
  expect(byDistrict(table, 'overhang')).toEqual({ north: { a: 1 }, south: {} });
  expect(table.seats).toEqual(account(6, { allocated: 6 }));
});

test('the whole house awaits the first votes', () => {
  expect(seat(rules, { north: {}, south: {} }, ['a']).seats).toEqual(account(5, { awaiting: 5 }));
});

test('a national tie leaves each list what it has either way, and its lot can reveal a tie among lists', () => {
  // 60 votes each for 3 seats. With one seat, a's lists tie; with two they have one each. b's first is in the north.
  const example = election(
    { ...rules, seats: 3 },
    { north: { votes: { a: 30, b: 40 } }, south: { votes: { a: 30, b: 20 } } },
  );
  const open = tableOf(example);
  expect(open.ties).toMatchObject([{ tier: 'national', among: ['a', 'b'], seats: 1, districts: ['north', 'south'] }]);
  expect([byDistrict(open), figure(open, 'unplaced')]).toEqual([{ north: { b: 1 }, south: {} }, { a: 1 }]);
  expect(open.seats).toEqual(account(3, { allocated: 1, tied: 2 }));

  const next = tableOf(example, [{ tie: open.ties[0].id, winners: ['b'] }]);
  expect(next.ties).toMatchObject([
    { tier: 'party-lists', within: 'a', among: ['north', 'south'], seats: 1, parties: ['a'] },
  ]);
  expect(byDistrict(next, 'byLot')).toEqual({ north: {}, south: { b: 1 } });
});

test('a tie over very many districts is published once', () => {
  const districts = Array.from({ length: 61 }, (_, index) => [`d${index}`, { votes: { a: 7 } }]);
  const table = seat(rules, Object.fromEntries(districts));
  expect(table.ties[0].among).toHaveLength(61);
  expect(table.districts[0]).toMatchObject({ ties: [], notes: [expect.stringContaining('national table')] });
});
