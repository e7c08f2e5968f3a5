import { describe, expect, test } from 'vitest';
import { codes, lines, read } from './support.ts';

describe('among rows that are added up', () => {
  const added = { layouts: [{ columns: { district: 'Area', ignore: 'Town' }, addRows: true }] };

  test.each(['blank', 'invalid', 'electorate'])('an equal %s figure from two towns is refused', async (column) => {
    const file = lines(`Area,Town,party,votes,${column}`, 'north,Ashby,Red,5,30', 'north,Bray,Red,6,30');
    expect((await read(file, added)).problems).toMatchObject([{ code: 'ambiguous-figure', row: 3, column }]);
  });

  test.each([
    ['given once', ['Area,Town,party,votes,blank', 'north,A,Red,5,6', 'north,B,Red,6,']],
    ['in rows of their own', ['Area,Town,party,votes', 'north,A,Red,5', 'north,A,blank,3', 'north,B,blank,3']],
    ['in a wide table', ['Area,Town,Red,blank', 'north,A,5,3', 'north,B,6,3']],
  ])('blank votes %s are all counted', async (_, rows) => {
    expect((await read(lines(...rows), added)).reports).toMatchObject([{ blank: 6 }]);
  });
});

describe('a column headed like shares', () => {
  const reading = (heading, a, b) => read(lines(`district;Red;${heading}`, `north;5;${a}`, `south;6;${b}`));

  test.each([
    ['The 99%', '412', '377'],
    ['Fair Share', '12', '40'],
    ['Fair Share', '1.234', '12.0'],
    ['Fair Share', '12.5', '400'],
    ['Red %', '40', '412'],
  ])('"%s" with %s and %s is refused', async (column, a, b) => {
    expect((await reading(column, a, b)).problems).toMatchObject([{ code: 'unknown-column', column }]);
  });

  test.each([
    ['Red %', '52', '100'],
    ['Share of valid votes', '52', '48'],
    ['Turnout (%)', '81,5', '104'],
    ['Anteil %', '52,2', '48'],
    ['Anteil %', '52%', '48%'],
  ])('"%s" with %s and %s gets a warning', async (column, a, b) => {
    const { problems, warnings } = await reading(column, a, b);
    expect([problems, codes(warnings)]).toEqual([[], ['unread-column']]);
  });
});

test.each([
  ['Area,Red,Cats,Blue', '*', ['unread-column']],
  ['Area,Red,Cats,Blue', ['Cats', '*'], []],
  ['Area,Red,Blue,Cats', '*', []],
  ['Area,Red,Red %,Blue', '*', []],
])('under %s, ignoring %j gives the warnings %j', async (header, ignore, expected) => {
  const layouts = [{ columns: { district: 'Area', parties: ['Red', 'Blue'], ignore } }];
  const { problems, warnings } = await read(lines(header, 'North,5,6,7'), { layouts });
  expect([problems, codes(warnings)]).toEqual([[], expected]);
});
