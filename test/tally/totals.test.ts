import { describe, expect, test } from 'vitest';
import { codes, lines, read, votes } from './support.ts';

const WIDE = 'district,unit,Red,Blue';
const UNITS = { 'north/1': { red: 10, blue: 1 }, 'north/2': { red: 20, blue: 2 }, 'south/3': { red: 40, blue: 4 } };
const [one, two, three] = ['north,1,10,1', 'north,2,20,2', 'south,3,40,4'];

describe.each([
  ['a last row', [WIDE, one, two, three, 'Total,,@70,7']],
  ['a first row', [WIDE, 'TOTAL,,@70,7', one, two, three]],
  ["a district's row", [WIDE, one, two, 'north,Total,@30,3', three, ',Grand total,70,7']],
  ['subtotals', [WIDE, one, two, 'Subtotal,,30,3', three, 'Subtotal,,@40,4', 'Total,,70,7']],
  ['subtotals above their rows', [WIDE, 'Total North,,30,3', one, two, 'South total,,@40,4', three]],
  ['a column', [`${WIDE},Total`, `${one},11`, `${two},@22`, `${three},44`]],
  ['valid', [`${WIDE},valid`, `${one},11`, `${two},@22`, `${three},44`]],
  ['ballots', [`${WIDE},invalid,ballots`, `${one},0,11`, `${two},5,@27`, `${three},,`]],
  ['a total with the invalid in it', [`${WIDE},invalid,Total`, `${one},0,11`, `${two},5,@27`, `${three},,`]],
  [
    'rows of a long table',
    [
      'district,unit,party,votes',
      'north,1,Red,10',
      'north,1,Blue,1',
      'north,1,Total,11',
      'north,2,Red,20',
      'north,2,Blue,2',
    ].concat(['south,3,Red,40', 'south,3,Blue,4', 'Total,,Red,@70', 'Total,,Blue,7', 'Total,,,77']),
  ],
])('%s', (_, rows) => {
  // The figure after the @ is the one that the second test mistypes.
  const file = lines(...rows);

  test('is not counted', async () => {
    expect(await votes(file.replace('@', ''))).toEqual(UNITS);
  });

  test('holds the file if it is wrong', async () => {
    const { doubts, reports } = await read(file.replace('@', '1'));
    expect(doubts).toMatchObject([{ code: 'total-mismatch', row: rows.findIndex((row) => row.includes('@')) + 1 }]);
    expect(reports).toHaveLength(3);
  });
});

test('a missing row shows against the total', async () => {
  const { doubts } = await read(lines(WIDE, one, three, 'Total,,70,7'));
  expect(doubts[0].message).toBe('this total is 70, but the figures for "red" add up to 50');
});

test('a total of 0 is a claim like any other', async () => {
  expect(codes((await read(lines(WIDE, one, 'Total,,0,1'))).doubts)).toEqual(['total-mismatch']);
});

test('a subtotal between parties covers those above it', async () => {
  const file = lines('party,North', 'Red,10', 'Blue,5', 'Subtotal,15', 'Green,1', 'Total,16');
  expect(await votes(file)).toEqual({ north: { red: 10, blue: 5, green: 1 } });
});

test("a total under the district's own name holds the file", async () => {
  expect(codes((await read(lines(WIDE, one, two, 'north,North,30,3'))).doubts)).toEqual(['looks-like-total']);
});

describe('the electorate', () => {
  const doubts = async (row, changes = {}) =>
    codes((await read(lines('district,electorate,ballots,blank,Red', row), changes)).doubts);
  const rules = { method: 'dhondt', votesPerVoter: 'district-seats' };

  test('may be met, and not passed', async () => {
    expect(await doubts('north,100,,1,99')).toEqual([]);
    expect(await doubts('north,100,,1,100')).toEqual(['over-electorate']);
  });

  test('of 0 says nothing', async () => {
    expect(await doubts('north,0,,1,100')).toEqual([]);
  });

  test("may be the definition's", async () => {
    const districts = [{ id: 'north', name: 'North', seats: 5, electorate: 15_371 }];
    expect(await doubts('north,,,,153710', { districts })).toEqual(['over-electorate']);
  });

  test('and the ballots allow for five votes each in a district of five seats', async () => {
    // 99 ballots that are not blank hold at most 495 votes.
    expect(await doubts('north,100,100,1,480', { rules })).toEqual([]);
    expect(await doubts('north,100,100,1,496', { rules })).toEqual(['total-mismatch', 'over-electorate']);
  });
});

test('3% blank or invalid is a warning', async () => {
  const { warnings } = await read(lines('district,blank,invalid,Red', 'north,2,1,97', 'south,2,1,98'));
  expect(warnings).toMatchObject([{ code: 'many-blank-or-invalid', row: 2 }]);
});
