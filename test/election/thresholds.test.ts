import { expect, test } from 'vitest';
import { account, byDistrict, figure, seat, seatsOf } from './examples.ts';

const under = (...thresholds) => ({ method: 'dhondt', thresholds });
const three = { scope: 'district', percent: 3 };

test('equal is enough, and blank ballots in the base put the second party out', () => {
  // 30 is 3% of 1,000, and 2.97% of 1,010.
  const north = { seats: 100, votes: { a: 970, b: 30 }, blank: 10 };
  expect(seatsOf(seat(under(three), { north }))).toEqual({ a: 97, b: 3 });
  expect(seatsOf(seat(under({ ...three, of: 'valid-and-blank' }), { north }))).toEqual({ a: 100 });
});

test.each(['electorate', 'stated'])('a threshold on the electorate, given as %s', (source) => {
  // 50 is 5% of the votes, 2.5% of 2,000 electors, and 3.125% of 1,600.
  const rules = under({ ...three, of: 'electorate' });
  const north = { seats: 20, votes: { a: 950, b: 50 } };
  expect(seatsOf(seat(rules, { north: { ...north, [source]: 2000 } }))).toEqual({ a: 20 });
  expect(seatsOf(seat(rules, { north: { ...north, [source]: 1600 } }))).toEqual({ a: 19, b: 1 });
});

test('nobody meets a threshold on an electorate that is not known', () => {
  const table = seat(under({ ...three, of: 'electorate' }), { north: { seats: 20, votes: { a: 950, b: 50 } } });
  expect(table.seats).toEqual(account(20, { unfilled: 20 }));
  expect(table.notes).toEqual([expect.stringContaining('no stated electorate')]);
});

test('a percentage is the decimal that was written', () => {
  // In floating point, 1,000 × 1.1 / 100 is a little over 11.
  const table = seat(under({ scope: 'national', percent: 1.1 }), { north: { seats: 5, votes: { a: 989, b: 11 } } });
  expect(figure(table, 'qualified')).toEqual({ a: true, b: true });
});

test("one district's votes move seats in another through a national threshold", () => {
  const rules = under({ scope: 'national', percent: 10 });
  const north = { seats: 2, votes: { a: 55, b: 45 } };
  expect(byDistrict(seat(rules, { north, south: { seats: 2 } })).north).toEqual({ a: 1, b: 1 });
  expect(byDistrict(seat(rules, { north, south: { seats: 2, votes: { a: 351 } } })).north).toEqual({ a: 2 });
});

test('`district` admits a party in that district, and `any-district` in all', () => {
  // b has 40% in the north. In the south it has 25%, and 25 is above a's 75 / 4.
  const sketch = { north: { seats: 2, votes: { a: 60, b: 40 } }, south: { seats: 4, votes: { a: 75, b: 25 } } };
  expect(byDistrict(seat(under({ scope: 'district', percent: 30 }), sketch)).south).toEqual({ a: 4 });
  expect(byDistrict(seat(under({ scope: 'any-district', percent: 30 }), sketch)).south).toEqual({ a: 3, b: 1 });
});

test('the table names the rule that each party qualified by', () => {
  const thresholds = [
    { scope: 'national', percent: 20, byParty: { b: 30, c: 5 } },
    { scope: 'district', fraction: '1/4' },
    { constituencySeats: 2 },
  ];
  const north = { seats: 10, votes: { a: 40, b: 24, c: 5, d: 1, e: 11, f: 19 }, won: { d: 2, f: 1 } };
  const table = seat({ ...under(...thresholds), exempt: ['e'] }, { north });
  expect(figure(table, 'qualifiedBy')).toEqual({
    a: '20% nationally',
    c: '5% nationally',
    d: '2 or more constituency seats',
    e: 'exempt',
  });
  expect(figure(table.districts[0], 'share')).toEqual({ a: 0.4, b: 0.24, c: 0.05, d: 0.01, e: 0.11, f: 0.19 });
});

test('a threshold can be a number of votes', () => {
  const table = seat(under({ scope: 'national', votes: 40 }), { north: { seats: 3, votes: { a: 90, b: 40, c: 39 } } });
  expect(figure(table, 'qualified')).toEqual({ a: true, b: true });
});

test('a national share is of voters, where they have different numbers of votes', () => {
  // b has 30 of 1,030 votes, but 30 of 130 voters.
  const rules = { ...under({ scope: 'national', percent: 20 }), votesPerVoter: 'district-seats' };
  const table = seat(rules, { city: { seats: 10, votes: { a: 1000 } }, village: { seats: 1, votes: { b: 30 } } });
  expect(seatsOf(table)).toEqual({ a: 10, b: 1 });
});
