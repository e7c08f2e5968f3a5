import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readDefinition } from '../../cli/read-definition.ts';
import { seatline } from '../support/cli.ts';
import { ELECTION, folderWith, lines } from '../tally/support.ts';

const json = JSON.stringify(ELECTION, null, 1);
const cwd = folderWith({
  'election.json': json,
  'utf-16.json': Buffer.from(`\ufeff// Saved by Notepad\r\n${json}`, 'utf16le'),
  'latin-1.json': Buffer.from(json, 'latin1'),
  'twice.json': json.replace('"seats": 5', '"seats": 5, "seats": 6'),
  'misspelt.json': json.replace('"seats"', '"seets"'),
  'good.csv': lines('district,Red', 'north,5'),
  'held.csv': lines('district,Red,valid', 'north,5,6'),
  'empty.csv': '',
});

test('check gives the outcome of each file, and exits with 1 unless all can be counted', async () => {
  const files = ['good.csv', 'held.csv', 'empty.csv'];
  const { code, stdout } = await seatline(['check', '--election', 'election.json', ...files, '--format', 'json'], {
    cwd,
  });
  expect(JSON.parse(stdout).files).toMatchObject([
    { name: 'good.csv', status: 'counted', summary: { parties: [{ id: 'red', votes: 5 }] } },
    { name: 'held.csv', status: 'held', doubts: [{ code: 'total-mismatch' }] },
    { name: 'empty.csv', status: 'rejected', problems: [{ code: 'empty-file' }] },
  ]);
  expect(code).toBe(1);
});

describe('a definition', () => {
  test('may be in UTF-16, and have comments', async () => {
    expect(await readDefinition(join(cwd, 'utf-16.json'))).toMatchObject(ELECTION);
  });

  test.each([
    ['latin-1.json', 'Save the file as UTF-8'],
    ['twice.json', 'the key "seats" appears twice in one object'],
    ['misspelt.json', 'at districts[0]'],
    ['good.csv', 'this is not valid JSON at line 1'],
    ['.', 'this is a folder'],
  ])('%s is refused', async (name, message) => {
    await expect(readDefinition(join(cwd, name))).rejects.toThrow(message);
  });
});
