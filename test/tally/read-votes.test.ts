import { expect, test } from 'vitest';
import { readVotes } from '../../lib/tally/read-votes.ts';
import { codes, eml, lines, workbook } from './support.ts';

test.each([
  ['long', lines('party,votes', 'Rød,1 200', '__proto__,30', 'blank,1', 'Total,1230')],
  ['long, by unit', lines('district;unit;list;votes', 'Oslo;1;Rød;1000', 'Oslo;2;RØD;200', 'Oslo;2;__proto__;30')],
  ['wide', lines('Results', 'Rød,__proto__', '1200,30')],
  ['wide, by unit', lines('unit,note,Rød,__proto__,invalid', '1,,1000,,1', '2,late,200,30,0')],
  ['any two headings', lines('state,population', 'Rød,1200', '__proto__,30')],
  ['names beside votes', lines('name,votes,share', 'Rød,1200,97.6', '__proto__,30,2.4')],
  ['no header', lines('Rød\t1200', '__proto__\t30')],
  ['a JSON map', '{ "Rød": 1200, "__proto__": 30 }'],
  ['a JSON list', '[{ "name": "Rød", "votes": 1200 }, { "name": "__proto__", "votes": 30 }]'],
  [
    'a workbook',
    workbook({
      rows: [
        ['Party', 'Votes'],
        ['Rød', 1200],
        ['__proto__', 30],
      ],
    }),
  ],
  ['EML', eml.count([eml.contest('Oslo', eml.total(eml.list('Rød', 1200), eml.list('__proto__', 30)))])],
])('without a definition, the parties come from the file: %s', async (_, file) => {
  const { problems, doubts, votes } = await readVotes(Buffer.from(file));
  expect([...problems, ...doubts]).toEqual([]);
  expect([...votes]).toEqual([
    ['Rød', 1200],
    ['__proto__', 30],
  ]);
});

test('a party without votes keeps its place', async () => {
  const { votes } = await readVotes(Buffer.from(lines('party,votes', 'A,', 'B,5', 'C,0')));
  expect([...votes]).toEqual([
    ['A', 0],
    ['B', 5],
    ['C', 0],
  ]);
});

test.each([
  [lines('district,party,votes', 'north,A,1', 'south,A,2'), 'several-districts'],
  [lines('party,votes', 'A,1', 'a,2'), 'duplicate'],
  [lines('A,41o', 'B,2', 'C,3'), 'not-a-count'],
  [lines('party,votes', 'A,0.5'), 'not-a-count'],
  ['', 'empty-file'],
])('%j is refused', async (file, code) => {
  expect(codes((await readVotes(Buffer.from(file))).problems)).toEqual([code]);
});
