import { expect, test } from 'vitest';
import { lotProblem } from '../../lib/election/lot.ts';
import { account, election, figure, seatsOf, tableOf } from './examples.ts';

// 360 / 9 = 280 / 7 = 40, and 14 seats have gone to higher quotients.
const north = { seats: 15, votes: { a: 360, b: 280 } };
const example = (sketch = {}) => election({ method: 'dhondt' }, { north, ...sketch });
const idOf = (sketch) => tableOf(example(sketch)).ties[0].id;

test('settled seats stay visible beside a tie', () => {
  const table = tableOf(example());
  expect([table.seats, seatsOf(table)]).toEqual([account(15, { allocated: 14, tied: 1 }), { a: 8, b: 6 }]);
  expect(table.ties).toEqual([
    {
      id: expect.stringMatching(/^[\w-]{1,30}$/),
      tier: 'district',
      within: 'north',
      among: ['a', 'b'],
      seats: 1,
      parties: ['a', 'b'],
      districts: ['north'],
    },
  ]);
  expect(table.districts[0].ties).toEqual(table.ties);
});

test('a lot settles its tie, and lots that fit none are left out', () => {
  const lot = { tie: idOf(), winners: ['b'] };
  const table = tableOf(example(), [{ tie: 'other', winners: ['a'] }, { tie: lot.tie, winners: ['a', 'b'] }, lot]);
  expect([seatsOf(table), figure(table, 'byLot')]).toEqual([{ a: 8, b: 7 }, { b: 1 }]);
  expect(table).toMatchObject({ ties: [], lots: [lot], drawn: [{ id: lot.tie, among: ['a', 'b'] }] });
});

test("a tie's id outlasts other figures", () => {
  expect(
    idOf({ north: { ...north, blank: 5, votes: { ...north.votes, c: 3 } }, south: { seats: 1, votes: { a: 9 } } }),
  ).toBe(idOf());
});

test("a tie's id changes with its place, its contenders and their votes", () => {
  const ids = [
    idOf(),
    idOf({ north: { seats: 1 }, south: north }),
    idOf({ north: { seats: 15, votes: { a: 720, b: 560 } } }),
    idOf({ north: { seats: 15, votes: { a: 360, c: 280 } } }),
    idOf({ north: { seats: 15, votes: { ...north.votes, c: 40 } } }),
    idOf({ north: { seats: 16, votes: { ...north.votes, c: 40 } } }),
  ];
  expect(new Set(ids).size).toBe(ids.length);
});

const plain = { id: 't', among: ['a', 'b', 'c'], seats: 2 };
const listed = { ...plain, outcomes: [[], []] };

test.each([
  [plain, { winners: ['c', 'a'] }, undefined],
  [plain, { tie: 'u', winners: ['c', 'a'] }, 'for the tie "u"'],
  [plain, { winners: ['a'] }, 'must name 2'],
  [plain, { winners: ['a', 'a'] }, 'named twice'],
  [plain, { winners: ['a', 'd'] }, '"d" is not in this tie'],
  [plain, { outcome: 0 }, 'no list of outcomes'],
  [listed, { outcome: 1 }, undefined],
  [listed, { outcome: 2 }, 'from 0 to 1'],
  [listed, { outcome: 0, winners: ['a', 'b'] }, 'with no winners'],
])('why a lot does not fit: case %#', (tie, lot, reason) => {
  expect(lotProblem(tie, { tie: 't', ...lot })).toEqual(reason && expect.stringContaining(reason));
});
