import { expect, test } from 'vitest';
import { byDistrict, figure, seat } from './examples.ts';

const dhondt = { method: 'dhondt' };
const north = { seats: 4, votes: { a: 700, b: 200 } };

test("a complete district's seats are certain, and without an electorate no others are", () => {
  const table = seat(dhondt, { north, south: { ...north, complete: false } });
  expect(byDistrict(table, 'certain')).toEqual({ north: { a: 3, b: 1 }, south: {} });
});

test('the electorate bounds the votes to come', () => {
  // 150 more give b 350 / 2, below a's 700 / 3. They give a 850 / 4, above b's 200.
  const table = seat(dhondt, { north: { ...north, electorate: 1050, complete: false } });
  expect(figure(table, 'certain')).toEqual({ a: 3 });
});

test('an electorate that the count has passed bounds nothing', () => {
  expect(figure(seat(dhondt, { north: { ...north, electorate: 800, complete: false } }), 'certain')).toEqual({});
});

test('a national threshold keeps the seats of a complete district in doubt', () => {
  // b's 200 are 10% of 900 + 1,100 votes, and of no more.
  const rules = { ...dhondt, thresholds: [{ scope: 'national', percent: 10 }] };
  const certainWith = (electorate) => figure(seat(rules, { north, south: { seats: 1, electorate } }), 'certain');
  expect(certainWith(1100)).toEqual({ a: 3, b: 1 });
  expect(certainWith(1101)).toEqual({ a: 3 });
  expect(certainWith(undefined)).toEqual({});
});

test('a party can be sure of a seat before it is sure where', () => {
  // Ten more votes cannot move 1,000 to 500 from 2 seats to 1, but can move b's seat to the south.
  const sketch = {
    north: { votes: { a: 1000, b: 252 } },
    south: { votes: { b: 248 }, electorate: 258, complete: false },
  };
  const table = seat({ system: 'two-tier', method: 'sainte-lague', seats: 3 }, sketch);
  expect(figure(table, 'certain')).toEqual({ a: 2, b: 1 });
  expect(byDistrict(table, 'certain')).toEqual({ north: { a: 2 }, south: {} });
});
