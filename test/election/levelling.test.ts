import { describe, expect, test } from 'vitest';
import { account, byDistrict, election, figure, seat, seatsOf, tableOf } from './examples.ts';

const system = (firstDivisor, levelling) => ({ system: 'levelling', method: 'sainte-lague', firstDivisor, levelling });
const keeping = (seats) => system(1.4, { seats, percent: 4, placement: 'one-per-district', surplus: 'keep' });
const returning = (seats) => system(1.2, { seats, percent: 4, placement: 'highest-quotient', surplus: 'return' });

// a wins all three seats of the small north. Nationally, 7 seats go 2, 3 and 2 to a (100), b (212) and c (140).
const north = { seats: 3, votes: { a: 90, b: 12, c: 10 } };
const south = { votes: { a: 10, b: 200, c: 130 } };

describe('surplus kept, and one seat to a district', () => {
  test('a party in surplus drops out, and the ranking skips filled districts', () => {
    // b and c share 4 seats, 2 each. Over votes per seat: b south 0.39, b north 0.32, c north 0.27, c south 0.25.
    const table = seat(keeping(2), { north, south: { ...south, seats: 2 } });
    expect(byDistrict(table)).toEqual({ north: { a: 3, c: 1 }, south: { b: 2, c: 1 } });
    expect(byDistrict(table, 'levelling')).toEqual({ north: { c: 1 }, south: { b: 1 } });
  });

  test("a district's levelling seat awaits its votes", () => {
    const table = seat(keeping(2), { north, south: { seats: 2 } });
    expect(table.districts.map(({ seats }) => seats)).toEqual([
      account(4, { allocated: 4 }),
      account(3, { awaiting: 3 }),
    ]);
  });

  test('a seat stays unfilled where the party that is due it has no votes', () => {
    // a is due 3 of the 4 seats, and both levelling seats, but stands only in the north.
    const table = seat(keeping(2), { north: { seats: 1, votes: { a: 300 } }, south: { seats: 1, votes: { b: 100 } } });
    expect(table.seats).toEqual(account(4, { allocated: 3, unfilled: 1 }));
    expect(table.notes).toEqual([expect.stringContaining('"a" is due 1 more')]);
  });

  test('equal claims in different districts need no lot if both can be met', () => {
    // b in the north and a in the south both rank 40 / 100.
    const table = seat(keeping(2), {
      north: { seats: 1, votes: { a: 60, b: 40 } },
      south: { seats: 1, votes: { a: 40, b: 60 } },
    });
    expect([table.ties, byDistrict(table, 'levelling')]).toEqual([[], { north: { b: 1 }, south: { a: 1 } }]);
  });
});

describe('returned seats', () => {
  test('go to the next quotient in the district, before levelling', () => {
    // a returns the seat won on 90 / 5, to b (12 / 1.2). That satisfies b, so the levelling seat is c's.
    const table = seat(returning(1), { north, south: { ...south, seats: 3 } });
    expect(byDistrict(table)).toEqual({ north: { a: 2, b: 1 }, south: { b: 2, c: 2 } });
    expect([figure(table, 'returned'), figure(table, 'levelling')]).toEqual([{ a: 1 }, { c: 1 }]);
  });

  const small = { isle: { seats: 2, votes: { a: 20, b: 1 } }, mid: { seats: 3, votes: { a: 50, b: 9 } } };

  test('never come from a district with fewer than three', () => {
    // a has 5 and is due 3. Its lowest quotient is the isle's 20 / 3, but it returns 50 / 5 and 50 / 3.
    const table = seat(returning(1), { ...small, south: { seats: 3, votes: { b: 160 } } });
    expect(byDistrict(table)).toEqual({ isle: { a: 2 }, mid: { a: 1, b: 2 }, south: { b: 4 } });
  });

  test('what cannot be returned is kept, and the house does not grow', () => {
    // a is due nothing: 70 / 1.2 is below b's ninth quotient, 1,010 / 17.
    const table = seat(returning(1), { ...small, south: { seats: 3, votes: { b: 1000 } } });
    expect(byDistrict(table)).toEqual({ isle: { a: 2 }, mid: { b: 3 }, south: { b: 4 } });
  });

  // a wins six seats in the east and west. Nationally, 9 seats go 4, 3 and 2, and the tenth to a.
  const twice = {
    east: { seats: 3, votes: { a: 90, b: 12, c: 11 } },
    west: { seats: 3, votes: { a: 90, b: 14, c: 5 } },
    south: { seats: 3, votes: { b: 110, c: 80 } },
  };

  test('are given out from the highest quotient of all districts, to parties still short', () => {
    // b's 14 in the west comes first and satisfies it, so the east's seat goes to c, though b has more there.
    expect(byDistrict(seat(returning(0), twice))).toEqual({
      east: { a: 2, c: 1 },
      west: { a: 2, b: 1 },
      south: { b: 2, c: 1 },
    });
  });

  test('a lot says which of two equal seats is kept', () => {
    const example = election(returning(1), twice);
    const open = tableOf(example);
    expect(open.ties).toMatchObject([
      { tier: 'levelling', step: 'return', within: 'a', among: ['east', 'west'], parties: ['a', 'b'] },
    ]);
    expect(byDistrict(open)).toEqual({ east: { a: 2 }, west: { a: 2 }, south: { b: 2, c: 2 } });
    expect(figure(open, 'unplaced')).toEqual({ a: 1, b: 1 });
    const settled = tableOf(example, [{ tie: open.ties[0].id, winners: ['east'] }]);
    expect(byDistrict(settled)).toEqual({ east: { a: 3 }, west: { a: 2, b: 1 }, south: { b: 2, c: 2 } });
  });

  test('a lot says which of two equal parties gets one', () => {
    const table = seat(returning(1), {
      north: { seats: 3, votes: { a: 90, b: 12, c: 12 } },
      south: { ...south, seats: 3 },
    });
    expect(table.ties).toMatchObject([{ step: 'reallocation', within: 'north', among: ['b', 'c'], seats: 1 }]);
    expect(table.seats).toEqual(account(7, { allocated: 5, tied: 2 }));
  });
});

describe('placement at the highest quotient', () => {
  test('has no raised first divisor', () => {
    // b is due one more. 33 / 1 in the north beats 95 / 3 in the south, which 33 / 1.2 would not.
    const table = seat(returning(1), {
      north: { seats: 1, votes: { a: 100, b: 33 } },
      south: { seats: 2, votes: { a: 100, b: 95 } },
    });
    expect(byDistrict(table, 'levelling')).toEqual({ north: { b: 1 }, south: {} });
  });

  test('a party with 12% in one district keeps its seat there, outside the national sharing', () => {
    // r has 2.2% nationally. a (5,490) and b (4,390) share the other 11 seats, 6 and 5.
    const thresholds = [
      { scope: 'national', percent: 4 },
      { scope: 'district', percent: 12 },
    ];
    const sketch = {
      north: { seats: 5, votes: { a: 490, b: 390, r: 120 } },
      south: { seats: 5, votes: { a: 5000, b: 4000, r: 100 } },
    };
    expect(byDistrict(seat({ ...returning(2), thresholds }, sketch))).toEqual({
      north: { a: 2, b: 2, r: 1 },
      south: { a: 4, b: 3 },
    });
  });

  test('with nobody to level, the levelling seats are unfilled', () => {
    const rules = returning(2);
    rules.levelling.percent = 90;
    expect(seat(rules, { north }).seats).toEqual(account(5, { allocated: 3, unfilled: 2 }));
  });
});

describe('ties', () => {
  test('in the national sharing', () => {
    // 30 votes each for 3 seats. The winner's goes where it has none: 10 is above 20 / 3.
    const example = election(returning(1), {
      north: { seats: 1, votes: { a: 20, b: 10 } },
      south: { seats: 1, votes: { a: 10, b: 20 } },
    });
    const open = tableOf(example);
    expect(open).toMatchObject({
      seats: account(3, { allocated: 2, tied: 1 }),
      ties: [{ tier: 'national', among: ['a', 'b'] }],
    });
    const settled = tableOf(example, [{ tie: open.ties[0].id, winners: ['a'] }]);
    expect([byDistrict(settled).south, figure(settled, 'byLot')]).toEqual([{ a: 1, b: 1 }, { a: 1 }]);
  });

  test('in the placement', () => {
    const alike = { seats: 1, votes: { a: 30, b: 20 } };
    const table = seat(returning(1), { north: alike, south: alike });
    expect(table.ties).toMatchObject([{ step: 'placement', within: 'b', among: ['north', 'south'], seats: 1 }]);
    expect([seatsOf(table), figure(table, 'unplaced')]).toEqual([{ a: 2 }, { b: 1 }]);
  });

  test('in a district, with the levelling seats that hold either way still shown', () => {
    // a and b tie in the north; neither is due more than the winner gets. c is due 2, and d 1.
    const sketch = { north: { seats: 1, votes: { a: 10, b: 10 } }, south: { seats: 1, votes: { c: 400, d: 200 } } };
    const table = seat(returning(2), sketch);
    expect(table.ties).toMatchObject([{ tier: 'district', within: 'north', among: ['a', 'b'] }]);
    expect(byDistrict(table)).toEqual({ north: {}, south: { c: 2, d: 1 } });
  });

  test('are not reported where the loser is levelled in the same district', () => {
    const table = seat(returning(1), { north: { seats: 1, votes: { a: 10, b: 10 } } });
    expect([table.ties, seatsOf(table)]).toEqual([[], { a: 1, b: 1 }]);
  });

  test('too many to work through leave the seats that no party could have to return', () => {
    // Eight ties fall in 256 ways. Without those seats, a and b are still due 16 each, and can win no more.
    const districts = Array.from({ length: 8 }, (_, index) => [`d${index}`, { seats: 3, votes: { a: 10, b: 10 } }]);
    const table = seat(returning(16), Object.fromEntries(districts));
    expect([table.ties.length, seatsOf(table)]).toEqual([8, { a: 8, b: 8 }]);
    expect(table.notes).toEqual([expect.stringContaining('more than 128 ways')]);
  });
});
