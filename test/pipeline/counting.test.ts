import { expect, test } from 'vitest';
import { LIMITS } from '../../lib/election/limits.ts';
import { codesOf, FINAL_TOTALS, seatsOf, smallElection, totals, units, votesOf } from '../support/small-election.ts';
import { until } from '../support/stack.ts';
import { useStack } from '../support/use-stack.ts';

const stack = useStack();
const statuses = async (id) => (await stack.receipts(id)).map(({ status }) => status).reverse();

test('a defined election is a valid table of zeros', async () => {
  expect((await stack.admin('PUT', '/elections/zeros', smallElection('zeros'))).status).toBe(201);
  expect((await stack.get('/elections/zeros/results')).body).toMatchObject({
    election: 'zeros',
    version: 1,
    test: false,
    status: 'pre-election',
    reporting: { districts: 0, expectedDistricts: 2, units: 0, expectedUnits: null },
    seats: { total: 8, allocated: 0, tied: 0, awaiting: 8, unfilled: 0 },
    parties: ['red', 'blue', 'green'].map((id) => ({ id, votes: 0, seats: 0 })),
    ties: [],
  });
});

test('units add up, and the count is complete when the expected ones are in', async () => {
  await stack.define(smallElection('adding', { north: { units: 2 }, south: { units: ['a'] } }));
  await stack.upload('adding', '1.csv', units('north,001,400,110,40', 'south,a,210,100,500'));
  expect(await stack.results('adding')).toMatchObject({
    status: 'partial',
    reporting: { districts: 2, completeDistricts: 1, units: 2, expectedUnits: 3 },
  });

  await stack.upload('adding', '2.csv', units('north,002,200,200,50'));
  const results = await stack.results('adding');
  expect(results.status).toBe('complete');
  expect(votesOf(results)).toEqual([810, 410, 590]);
  expect(seatsOf(results)).toEqual([4, 2, 2]);
});

test('a correction replaces a report whole, and A, B, A leaves A', async () => {
  await stack.define(smallElection('aba'));
  const [a, b] = [units('north,001,600,310,90'), 'district,unit,party,votes\nnorth,001,Blue,990'];
  await stack.upload('aba', 'north.csv', a);
  await stack.upload('aba', 'north.csv', b);
  expect(votesOf(await stack.results('aba'))).toEqual([0, 990, 0]);
  await stack.upload('aba', 'north.csv', a);
  expect(votesOf(await stack.results('aba'))).toEqual([600, 310, 90]);
  expect(await statuses('aba')).toEqual(['superseded', 'superseded', 'counted']);
});

test('a file is counted for as long as one of its reports stands', async () => {
  await stack.define(smallElection('partly'));
  await stack.upload('partly', 'both.csv', units('north,1,10,0,0', 'north,2,20,0,0'));
  await stack.upload('partly', 'one.csv', units('north,1,11,0,0'));
  expect((await stack.receipts('partly'))[1]).toMatchObject({ status: 'counted', reports: 2, standing: 1 });
  expect(votesOf(await stack.results('partly'))).toEqual([31, 0, 0]);
});

test('a higher revision outranks a later upload', async () => {
  await stack.define(smallElection('revised'));
  const file = (revision, red) => `district,unit,revision,red\nnorth,1,${revision},${red}`;
  await stack.upload('revised', 'second.csv', file(2, 200));
  expect(await stack.upload('revised', 'first.csv', file(1, 100))).toMatchObject({
    status: 'superseded',
    warnings: [{ row: 2, message: expect.stringContaining('revision 2 stands') }],
  });
  expect(votesOf(await stack.results('revised'))).toEqual([200, 0, 0]);
});

test("a district's total stands in place of its units, earlier and later ones alike", async () => {
  await stack.define(smallElection('total'));
  await stack.upload('total', 'early.csv', units('north,1,100,50,10'));
  await stack.upload('total', 'total.csv', totals('north,false,600,310,90'));
  const late = await stack.upload('total', 'late.csv', units('north,2,100,50,10'));
  expect(codesOf(late.warnings)).toEqual(['behind-total']);
  expect(votesOf(await stack.results('total'))).toEqual([600, 310, 90]);
  expect(await statuses('total')).toEqual(['superseded', 'counted', 'superseded']);
});

test('a total completes its district only if it is final', async () => {
  await stack.define(smallElection('running', { north: { units: 1 }, south: { units: 1 } }));
  await stack.upload('running', 'a.csv', FINAL_TOTALS.replaceAll('true', 'false'));
  expect(await stack.results('running')).toMatchObject({ status: 'partial', reporting: { districts: 2, units: 0 } });
  await stack.upload('running', 'b.csv', FINAL_TOTALS);
  expect(await stack.results('running')).toMatchObject({ status: 'complete', reporting: { units: 2 } });
});

test('a bad file gets its row and cause, changes nothing, and holds up no other', async () => {
  await stack.define(smallElection('bad'));
  await stack.upload('bad', 'north.csv', units('north,1,600,310,90'));
  const before = await stack.results('bad');

  const receipt = await stack.upload('bad', 'typo.csv', 'district,unit,party,votes\nnorth,1,Red,1\nnorth,1,Gren,5');
  expect(receipt).toMatchObject({ status: 'rejected', problems: [{ row: 3, code: 'unknown-party' }] });
  expect(await stack.results('bad')).toEqual(before);

  const [pdf, empty, good] = await Promise.all([
    stack.upload('bad', 'scan.pdf', '%PDF-1.7\n'),
    stack.upload('bad', 'empty.csv', Buffer.alloc(0)),
    stack.upload('bad', 'south.csv', units('south,1,210,100,500')),
  ]);
  expect([pdf.status, empty.status, good.status]).toEqual(['rejected', 'rejected', 'counted']);
});

test('a file over the size limit is refused by name of the limit', async () => {
  await stack.define(smallElection('huge'));
  const { problems } = await stack.upload('huge', 'huge.csv', Buffer.alloc(LIMITS.fileBytes + 1, 'a'));
  expect(problems).toMatchObject([{ code: 'too-large', message: expect.stringContaining('64 MiB') }]);
});

test('ids that look alike within one file are two units, with a warning', async () => {
  await stack.define(smallElection('twins'));
  const { standing, warnings } = await stack.upload('twins', 'a.csv', units('north,001,10,0,0', 'north,01,20,0,0'));
  expect([standing, warnings]).toMatchObject([2, [{ code: 'look-alike-unit', row: 3 }]]);
});

test('constituency seats cannot take a house past the limit', async () => {
  await stack.define(smallElection('swollen', { rules: { method: 'dhondt', overhang: 'keep' } }));
  const receipt = await stack.upload(
    'swollen',
    'a.csv',
    'district,party,votes,constituency_seats\nnorth,red,5,2000000',
  );
  expect(receipt).toMatchObject({ status: 'rejected', problems: [{ message: expect.stringContaining('limit') }] });
});

test('a misplaced file has a receipt that says so', async () => {
  expect(codesOf((await stack.upload('undefined', 'a.csv', FINAL_TOTALS)).problems)).toEqual(['no-such-election']);

  await stack.define(smallElection('misplaced'));
  await stack.put('uploads/misplaced/office/', Buffer.alloc(0));
  await stack.put('uploads/misplaced/a.csv', FINAL_TOTALS);
  expect(codesOf((await stack.receiptOf('uploads/misplaced/a.csv')).problems)).toEqual(['no-authority']);
  expect(await statuses('misplaced')).toEqual(['rejected']);

  await stack.put('uploads/no such id/office/a.csv', FINAL_TOTALS);
  await until(() => stack.log().some(({ message }) => message === 'stray files'));
});

test('a presigned upload is recorded against the person who asked for it, under any name', async () => {
  await stack.define(smallElection('presigned'));
  const token = await stack.makeToken({ name: 'north clerk', role: 'uploader', election: 'presigned', authority: 'n' });
  const receipt = await stack.send('presigned', FINAL_TOTALS, { token, name: '../Évora + ${filename}' });
  expect(receipt).toMatchObject({ status: 'counted', uploadedBy: 'north clerk', authority: 'n' });
  expect(receipt.key).toMatch(/^uploads\/presigned\/n\/[\w-]+\/\.\._Évora \+ _\{filename\}$/);
});
