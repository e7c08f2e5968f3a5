import { expect, test } from 'vitest';
import { codes, read, votes } from './support.ts';

const north = { Red: 5, Blue: 3 };
const long = Object.entries(north).map(([party, count]) => ({ party, votes: count }));
const place = { district: 'north', unit: '01' };

test.each([
  ['long rows', long.map((row) => ({ ...place, ...row }))],
  ['wide rows', [{ ...place, ...north }]],
  ['one row', { ...place, ...north }],
  [
    'rows in a wrapper',
    { title: 'Results', year: 2030, meta: { by: 'x', version: 2 }, data: { rows: [{ ...place, ...north }] } },
  ],
  ['a map of votes', [{ ...place, blank: 0, votes: north }]],
  ['a list of parties', { ...place, valid: 8, parties: long }],
  ['parties by id and name', { ...place, parties: long.map(({ party, votes }, id) => ({ id, name: party, votes })) }],
  [
    'districts and their units',
    { districts: [{ id: 'north', valid: 8, units: [{ id: '01', name: 'School', votes: north }] }] },
  ],
  ['maps all the way', { north: { '01': north } }],
  [
    'a list of lists',
    [
      ['district', 'unit', 'Red', 'Blue'],
      ['north', '01', 5, '3'],
    ],
  ],
])('%s', async (_, document) => {
  expect(await votes(JSON.stringify(document))).toEqual({ 'north/01': { red: 5, blue: 3 } });
});

test.each([
  ['district, party, votes', { North: north, South: { Red: 1 } }],
  ['under a key', { votes: { North: north, South: { Red: 1 } } }],
  ['under "districts"', { districts: { North: { votes: north }, South: { votes: { Red: 1 } } } }],
  ['party, district, votes', { Red: { North: 5, South: 1 }, Blue: { North: 3 } }],
  ['with objects for figures', { North: { Red: { votes: 5 }, Blue: { votes: 3 } }, South: { Red: { votes: 1 } } }],
])('maps: %s', async (_, document) => {
  expect(await votes(JSON.stringify(document))).toEqual({ north: { red: 5, blue: 3 }, south: { red: 1 } });
});

test('JSON Lines', async () => {
  const file = '{"district":"north","Red":1}\r\n{"district":"south","Red":2.0}\r\n';
  expect(await votes(file)).toEqual({ north: { red: 1 }, south: { red: 2 } });
});

test('constituency seats may be a map', async () => {
  const { reports } = await read(JSON.stringify([{ ...place, votes: north, constituencySeats: { Red: 2 } }]));
  expect(reports[0].constituencySeats).toEqual({ red: 2 });
});

test("a district's own figures are checked against its units, and not given to each", async () => {
  const units = [
    { id: 'a', votes: { Red: 100 } },
    { id: 'b', votes: { Red: 100 } },
  ];
  const { reports, doubts } = await read(JSON.stringify({ district: 'north', blank: 1, units }));
  expect(reports.map(({ blank }) => blank)).toEqual([0, 0]);
  expect(codes(doubts)).toEqual(['total-mismatch']);
});

test.each([
  ['a repeated key', '{"north":{"Red":1,"Red":2}}', 'bad-json'],
  ['a party beside and inside the votes', '[{"district":"north","Red":1,"votes":{"Red":2}}]', 'bad-json'],
  ['a document that is cut short', '[{"district":"north","Red":1},', 'bad-json'],
  ['the fraction 1.234', '{"north":{"Red":1.234}}', 'not-a-count'],
  ['a fraction that a double would round away', '{"north":{"Red":5.00000000000000001}}', 'not-a-count'],
  ['an unsafe number', '{"north":{"Red":9007199254740993}}', 'too-large'],
  ['an unknown party', '{"north":{"Red":1,"__proto__":2}}', 'unknown-party'],
  ['an unknown party at the top', '{"district":"north","Red":1,"Gren":2,"tags":[]}', 'unknown-party'],
  ['an unknown district', '{"north":{"Red":1},"west":{"Red":2}}', 'unknown-district'],
  ['a unit that is null', '[{"district":"north","unit":null,"Red":1}]', 'empty-unit'],
  ['a list of numbers for a party', '[{"district":"north","Blue":1,"Red":[1,2]}]', 'missing-column'],
  ['deep nesting', '['.repeat(100_000), 'too-deep'],
  ['an empty list', '[]', 'empty-file'],
])('%s is refused', async (_, file, code) => {
  expect(codes((await read(file)).problems)).toContain(code);
});

test('a long numeric id keeps every digit', async () => {
  const file = '[{"district":"north","unit":12345678901234567891,"Red":1}]';
  expect(await votes(file)).toEqual({ 'north/12345678901234567891': { red: 1 } });
});
