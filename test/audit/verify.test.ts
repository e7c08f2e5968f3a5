import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { recordOf } from '../../cli/remote/record.ts';
import { exportRecord } from '../../lib/audit/export.ts';
import { verifyExport } from '../../lib/audit/verify.ts';
import { sha256 } from '../../lib/count/piece.ts';
import { apiClient, exportAndVerify, exportTo } from '../support/audit.ts';
import { scratchFolder, startStack } from '../support/stack.ts';
import { useStack } from '../support/use-stack.ts';
import { borough, tally } from './borough.ts';
import { forgeryOf } from './forger.ts';
import { keepForLaterReleases, keptExports, unpack } from './kept-exports.ts';

// North's three seats: at 500 to 200, Red has 500 and 250 and Blue 200; at 300 to 400, Blue has 400 and 200 and Red 300.
const FIRST = tally('north', 500, 200);
const CORRECTION = tally('north', 300, 400);
const MISSPELT = 'district,unit,Red,Bleu\nsouth,1,100,100\n';

const scratch = scratchFolder();
const newFolder = () => mkdtempSync(join(scratch, 'export-'));
const genuine = newFolder();
const forgery = (of = genuine) => forgeryOf(of, newFolder());
const differs = (version, words) => ({ verified: false, version, difference: expect.stringContaining(words) });

const stack = useStack();
let hashes;

beforeAll(async () => {
  const decide = (path, body) => stack.admin('POST', `/elections/borough/${path}`, body);
  const reviewer = await stack.makeToken({ name: 'night reviewer', role: 'reviewer' });
  await stack.define(borough('borough')); // 1
  await stack.upload('borough', 'first.csv', FIRST); // 2
  await stack.upload('borough', 'misspelt.csv', MISSPELT);
  await stack.upload('borough', 'correction.csv', CORRECTION); // 3
  const { id } = await stack.upload('borough', 'too-many.csv', tally('south', 900, 200)); // 4: held
  await stack.admin('POST', `/elections/borough/uploads/${id}/approve`, { reason: 'confirmed' }, reviewer); // 5
  await decide(`uploads/${id}/withdraw`, { reason: 'it was wrong after all' }); // 6
  const parties = [borough().parties[0], { id: 'blue', name: '=Blue', aliases: ['Blue', 'Bleu'] }];
  await stack.define(borough('borough', { parties })); // 7
  await stack.upload('borough', 'south.csv', MISSPELT); // 8: a tie
  const [tie] = (await stack.results('borough')).ties;
  await decide('lots', { tie: tie.id, winners: ['red'], reason: 'drawn from a hat' }); // 9
  await decide('certify', {}); // 10
  const history = await stack.all('/elections/borough/versions');
  hashes = Object.fromEntries(history.map(({ version, hash }) => [version, hash]));
  await exportTo(genuine, stack, 'borough');
});

afterAll(() => rmSync(scratch, { recursive: true }));

describe('a genuine export', () => {
  test('verifies through a correction, a review, a withdrawal, an amendment, a lot and certification', async () => {
    expect(await verifyExport(genuine, { head: hashes[10] })).toEqual({
      verified: true,
      election: 'borough',
      test: false,
      head: { version: 10, hash: hashes[10] },
      anchored: true,
      receipts: 5,
      notes: [],
    });
  });

  test('has each version under its published hash, every original, and the results', () => {
    const read = (path) => readFileSync(join(genuine, path), 'utf8');
    expect(sha256(read('versions/000003.json'))).toBe(hashes[3]);
    expect(read(`originals/${sha256(MISSPELT)}`)).toBe(MISSPELT);
    expect(read('results.csv')).toMatch(/north,red,300,1,.*north,blue,400,2,.*south,red,100,1,.*south,blue,100,0,/s);
  });

  test('can stop at an earlier version, with the receipts as they stood then', async () => {
    const folder = newFolder();
    await exportTo(folder, stack, 'borough', 2);
    const receipts = JSON.parse(readFileSync(join(folder, 'receipts.json'), 'utf8'));
    expect(receipts.map(({ status }) => status)).toEqual(['pending', 'pending', 'pending', 'rejected', 'counted']);
    expect(await verifyExport(folder, { head: hashes[2] })).toMatchObject({
      verified: true,
      notes: ['The last version had not yet taken in 3 files.'],
    });
  });

  test('keeps to its head while the count goes on', async () => {
    await stack.define(borough('moving', { test: true }));
    await stack.upload('moving', 'first.csv', FIRST);
    const source = await recordOf(apiClient(stack), 'moving');
    await stack.upload('moving', 'correction.csv', CORRECTION);
    const folder = newFolder();
    await exportRecord(source, folder);
    expect(await verifyExport(folder)).toMatchObject({ verified: true, test: true, head: { version: 2 } });
    expect(await exportAndVerify(stack, 'moving')).toMatchObject({ head: { version: 3 } });
  });

  test('verifies though its messages are worded otherwise and its tables have other fields', async () => {
    const forger = forgery();
    forger.rechain(4, (record) => {
      Object.values(record.outcomes)[0].problems[0].message = 'in the words of another release';
      record.table.national = forger.repiece(record.table.national, (national) => {
        national.turnout = 0.7;
        delete national.closest;
      });
    });
    expect(await verifyExport(forger.folder)).toMatchObject({ verified: true });
  });
});

test('the export that each release has left behind still verifies', async () => {
  keepForLaterReleases(genuine);
  for (const release of keptExports()) {
    const verdict = await verifyExport(unpack(release, newFolder()));
    expect(verdict, release).toMatchObject({ verified: true, head: { version: 10 } });
  }
});

describe('one change', () => {
  test('to a vote is caught at the version that took the file in', async () => {
    const forger = forgery();
    forger.replace(`originals/${sha256(CORRECTION)}`, '300', '301');
    expect(await verifyExport(forger.folder)).toEqual(differs(3, 'has been altered'));
  });

  test('to a seat is caught at the version that published it', async () => {
    const forger = forgery();
    forger.replace(`tables/${forger.record(2).table.national}.json`, '"seats":2', '"seats":3');
    expect(await verifyExport(forger.folder)).toEqual(differs(2, 'has been altered'));
  });

  test('to a reason breaks the chain', async () => {
    const forger = forgery();
    forger.replace('versions/000009.json', 'from a hat', 'from a box');
    expect(await verifyExport(forger.folder)).toEqual(differs(9, `version 10 follows ${hashes[9]}`));
  });

  test('to the last version is caught by the manifest', async () => {
    const forger = forgery();
    forger.replace('versions/000010.json', 'local administrator', 'someone else');
    expect(await verifyExport(forger.folder)).toEqual(differs(10, `the manifest gives ${hashes[10]}`));
  });

  test.each([1, 5, 10])('that removes version %i names it', async (version) => {
    const forger = forgery();
    forger.remove(`versions/${String(version).padStart(6, '0')}.json`);
    expect(await verifyExport(forger.folder)).toEqual(differs(version, 'is missing'));
  });

  test.each([
    ['results.csv', 'north,red,300,1', 'north,red,300,2', 'seats is "2" in row 2 of results.csv, but "1"'],
    ['results.csv', 'North,Red', 'North,Blue', 'party_name is "Blue"'],
    ['results.json', '"votes": 400', '"votes": 401', 'parties.red.votes is 401 in results.json, but 400'],
    [
      'receipts.json',
      '"withdrawn"',
      '"counted"',
      'status is "counted" in the receipt of uploads/borough/office/too-many',
    ],
    ['receipts.json', '"rejected"', '"counted"', 'but no version took it in'],
  ])('to %s, from %s to %s, is caught even with its checksum mended', async (path, text, replacement, words) => {
    const forger = forgery();
    forger.replace(path, text, replacement);
    forger.mendChecksums();
    expect(await verifyExport(forger.folder)).toEqual(differs(null, words));
  });

  test.each([
    ['counted', 'lacks the receipt of'],
    ['rejected', 'receipts.json has been altered'],
  ])('that drops a %s receipt is caught', async (status, words) => {
    const forger = forgery();
    forger.edit('receipts.json', (all) =>
      all.splice(
        all.findIndex((receipt) => receipt.status === status),
        1,
      ),
    );
    expect(await verifyExport(forger.folder)).toEqual(differs(null, words));
  });

  test.each([
    ['"test": false', '"test": true', differs(1, 'test is true in manifest.json')],
    ['"version": 10', '"version": 9', differs(9, 'the manifest gives')],
    ['"format": 1', '"format": 2', differs(null, 'this release reads format 1')],
    ['{', '', differs(null, 'manifest.json is not JSON')],
  ])('to the manifest, from %s to %s, is caught', async (text, replacement, verdict) => {
    const forger = forgery();
    forger.replace('manifest.json', text, replacement);
    expect(await verifyExport(forger.folder)).toEqual(verdict);
  });
});

describe('a forger who recomputes every hash', () => {
  test('after moving a seat is caught by the replay', async () => {
    const forger = forgery();
    forger.rechain(3, ({ table: { pages } }) => {
      pages[0].hash = forger.repiece(pages[0].hash, ([{ parties }]) => ([parties[0].seats, parties[1].seats] = [2, 1]));
    });
    expect(await verifyExport(forger.folder)).toEqual(
      differs(3, 'districts.north.parties.red.seats is 2 in the published table, but 1 in the replay'),
    );
  });

  test('after changing a vote is caught by the replay', async () => {
    const forger = forgery();
    const altered = tally('north', 501, 200);
    forger.write(`originals/${sha256(altered)}`, altered);
    forger.rechain(2, ({ entries }) => (entries[0].sha256 = sha256(altered)));
    expect(await verifyExport(forger.folder)).toEqual(differs(2, 'red.votes is 500 in the published table, but 501'));
  });

  test('after passing a held file off as counted is caught by the replay', async () => {
    const forger = forgery();
    forger.rechain(4, ({ outcomes }) => (Object.values(outcomes)[0].status = 'counted'));
    expect(await verifyExport(forger.folder)).toEqual(differs(4, 'status is "counted" in the record, but "held"'));
  });

  test('cannot send the verifier out of the folder', async () => {
    const forger = forgery();
    forger.rechain(2, ({ entries }) => (entries[0].sha256 = '../manifest.json'));
    expect(await verifyExport(forger.folder)).toEqual(differs(2, 'is not a SHA-256'));
  });

  test('after changing votes and seats to match is caught by the head alone', async () => {
    // The perfect forgery: the same election, counted by the real pipeline from another file.
    const other = await startStack();
    const folder = newFolder();
    await other.define(borough('borough'));
    await other.upload('borough', 'first.csv', tally('north', 200, 500));
    await exportTo(folder, other, 'borough').finally(() => other.stop());
    expect(await verifyExport(folder)).toMatchObject({ verified: true, anchored: false });
    expect(await verifyExport(folder, { head: hashes[2] })).toEqual(differs(null, 'the record was rewritten'));
  });

  test('after dropping the last version is caught by the head alone', async () => {
    const folder = newFolder();
    await exportTo(folder, stack, 'borough', 9);
    expect(await verifyExport(folder)).toMatchObject({ verified: true, anchored: false });
    expect(await verifyExport(folder, { head: hashes[10] })).toEqual(differs(null, 'Later versions are missing'));
  });

  test("cannot lean on an earlier version's hash", async () => {
    expect(await verifyExport(genuine, { head: hashes[8] })).toEqual(differs(null, "that hash is version 8's"));
  });
});

describe('a version whose table was withheld', () => {
  const withholding = (version, shown) => {
    const forger = forgery();
    const { table } = forger.record(shown);
    forger.rechain(version, (record) => Object.assign(record, { objections: ['a seat too many'], table }));
    return verifyExport(forger.folder);
  };

  test('verifies, with a note, if it went on showing the table before', async () => {
    expect(await withholding(3, 2)).toMatchObject({
      verified: true,
      notes: ["Version 3's table was withheld, and readers saw version 2's. Objection: a seat too many"],
    });
  });

  test('differs if it showed any other', async () => {
    expect(await withholding(3, 1)).toEqual(differs(3, 'table.version is 1'));
  });
});
