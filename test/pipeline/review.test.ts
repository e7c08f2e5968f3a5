import { beforeAll, expect, test } from 'vitest';
import { codesOf, smallElection, totals, units, votesOf } from '../support/small-election.ts';
import { useStack } from '../support/use-stack.ts';

const stack = useStack();
let reviewer;
beforeAll(async () => {
  reviewer = await stack.makeToken({ name: 'night reviewer', role: 'reviewer' });
});

const decide = (action, election, { id }, token = reviewer) =>
  stack.admin('POST', `/elections/${election}/uploads/${id}/${action}`, { reason: 'checked by telephone' }, token);
const votes = async (election) => votesOf(await stack.results(election));

test.for([
  ['a digit too many', 'district,unit,electorate,red\nnorth,002,20000,153710', /electorate/],
  ['a control total that does not add up', 'district,unit,red,blue,valid\nsouth,1,60,30,100', /total|sum|mismatch/],
  ['a unit more than expected', units('north,002,1,1,1', 'north,003,1,1,1'), /^excess-units$/],
  ['a total below its units', totals('north,false,60,31,9'), /^total-below-units$/],
  ['an id without its zeros', units('north,1,600,310,90'), /^look-alike-unit$/],
  ['units that together pass the electorate', units('north,002,900,0,0'), /^district-over-electorate$/],
  ['votes in the constituencies column', 'district,party,votes,constituency_seats\nsouth,red,5,210', /constituencies$/],
])('%s is held, not counted', async ([name, file, code]) => {
  const id = name.replaceAll(' ', '-');
  await stack.define(smallElection(id, { north: { units: 2, electorate: 1500 } }));
  await stack.upload(id, 'first.csv', units('north,001,600,310,90'));

  const receipt = await stack.upload(id, 'second.csv', file);
  expect(receipt.status).toBe('held');
  expect(codesOf(receipt.problems)).toContainEqual(expect.stringMatching(code));
  expect(await votes(id)).toEqual([600, 310, 90]);
  expect(await stack.receipts(id, '?status=held')).toEqual([receipt]);
});

test('oddities that real counts have are warnings', async () => {
  await stack.define(smallElection('odd'));
  const blanks = await stack.upload('odd', 'a.csv', 'district,unit,red,blue,blank\nnorth,1,500,470,30');
  expect([blanks.status, blanks.warnings.length]).toEqual(['counted', 1]);
  const small = await stack.upload('odd', 'b.csv', units('north,1,505,465,0'));
  expect(small.warnings).toEqual([]);
  const swapped = await stack.upload('odd', 'c.csv', units('north,1,505,0,465'));
  expect([swapped.status, codesOf(swapped.warnings)]).toEqual(['counted', ['large-swing']]);
});

test('a reviewer approves or rejects, with a reason, once', async () => {
  await stack.define(smallElection('reviewed', { review: 'every-file' }));
  const good = await stack.upload('reviewed', 'good.csv', units('north,1,600,310,90'));
  const bad = await stack.upload('reviewed', 'bad.csv', units('north,2,6000,310,90'));
  expect([good.status, bad.status]).toEqual(['held', 'held']);
  expect((await stack.admin('POST', `/elections/reviewed/uploads/${good.id}/approve`, {}, reviewer)).status).toBe(400);

  expect((await decide('approve', 'reviewed', good)).body.receipt).toMatchObject({
    status: 'counted',
    review: { kind: 'approve', by: 'night reviewer', reason: 'checked by telephone' },
  });
  expect((await decide('reject', 'reviewed', bad)).body.receipt.status).toBe('rejected');
  expect(await votes('reviewed')).toEqual([600, 310, 90]);

  const again = await decide('approve', 'reviewed', bad);
  expect([again.status, codesOf(again.body.problems)]).toEqual([409, ['not-held']]);
  expect(await stack.receipts('reviewed', '?status=held')).toEqual([]);
});

test('nobody reviews their own upload, under any of their tokens', async () => {
  await stack.define(smallElection('own', { review: 'every-file' }));
  const token = await stack.makeToken({ name: 'Night  Reviewer', role: 'uploader', election: 'own', authority: 'a' });
  const receipt = await stack.send('own', units('north,1,600,310,90'), { token });
  expect((await decide('approve', 'own', receipt)).status).toBe(403);
  expect((await decide('reject', 'own', receipt)).status).toBe(403);
  expect((await decide('approve', 'own', receipt, stack.token)).status).toBe(200);
});

test('an approval does not cover a doubt that arose after the hold', async () => {
  await stack.define(smallElection('twice', { review: 'every-file' }));
  const first = await stack.upload('twice', 'a.csv', units('north,01,600,310,90'));
  const second = await stack.upload('twice', 'b.csv', units('north,1,600,310,90'));
  await decide('approve', 'twice', first);

  const { receipt } = (await decide('approve', 'twice', second)).body;
  expect([receipt.status, codesOf(receipt.problems)]).toEqual(['held', ['review', 'look-alike-unit']]);
  expect(await votes('twice')).toEqual([600, 310, 90]);
  expect((await decide('approve', 'twice', second)).body.receipt.status).toBe('counted');
});

test('nor a new doubt of a kind that the reviewer has seen, even when it is sent twice at once', async () => {
  await stack.define(smallElection('same-kind'));
  await stack.upload('same-kind', 'a.csv', units('north,001,10,0,0'));
  const held = await stack.upload('same-kind', 'b.csv', units('north,1,10,0,0', 'north,2,20,0,0'));
  await stack.upload('same-kind', 'c.csv', units('north,002,20,0,0'));

  const body = { reason: 'unit 1 is a different one', version: held.version };
  const approve = () => stack.admin('POST', `/elections/same-kind/uploads/${held.id}/approve`, body, reviewer);
  expect((await Promise.all([approve(), approve()])).map(({ status }) => status).sort()).toEqual([200, 409]);
  expect((await stack.receipts('same-kind', '?status=held'))[0].problems.map(({ value }) => value)).toEqual(['1', '2']);
  expect(await votes('same-kind')).toEqual([30, 0, 0]);
});

test('nor an electorate that an amendment has brought in', async () => {
  await stack.define(smallElection('amended', { review: 'every-file' }));
  const held = await stack.upload('amended', 'a.csv', totals('north,true,600,310,90'));
  await stack.define(smallElection('amended', { north: { electorate: 100 } }));
  expect(codesOf((await decide('approve', 'amended', held)).body.receipt.problems)).toContain(
    'district-over-electorate',
  );
});

test('an approved file keeps its place in time', async () => {
  await stack.define(smallElection('late'));
  const held = await stack.upload('late', 'a.csv', 'district,unit,electorate,red\nnorth,1,100,500');
  await stack.upload('late', 'b.csv', units('north,1,50,0,0'));
  expect((await decide('approve', 'late', held)).body.receipt.status).toBe('superseded');
  expect(await votes('late')).toEqual([50, 0, 0]);
});

test('a withdrawal brings back whatever the upload had replaced', async () => {
  await stack.define(smallElection('withdrawn'));
  const first = await stack.upload('withdrawn', '1.csv', units('north,1,100,0,0'));
  const second = await stack.upload('withdrawn', '2.csv', units('north,1,200,0,0'));
  const third = await stack.upload('withdrawn', '3.csv', units('north,1,300,0,0', 'north,2,0,7,0'));
  const total = await stack.upload('withdrawn', '4.csv', totals('north,true,900,9,0'));

  await decide('withdraw', 'withdrawn', total);
  expect(await votes('withdrawn')).toEqual([300, 7, 0]);
  await decide('withdraw', 'withdrawn', second);
  await decide('withdraw', 'withdrawn', third);
  expect(await votes('withdrawn')).toEqual([100, 0, 0]);
  expect((await stack.receipts('withdrawn')).map(({ status }) => status)).toEqual([
    'withdrawn',
    'withdrawn',
    'withdrawn',
    'counted',
  ]);

  await decide('withdraw', 'withdrawn', first);
  expect((await stack.results('withdrawn')).status).toBe('pre-election');
  expect((await decide('withdraw', 'withdrawn', first)).status).toBe(409);
});

test('held files, and the delay to publication, are measured', () => {
  const metrics = new Set(stack.log().map(({ metric }) => metric));
  expect([...metrics]).toEqual(expect.arrayContaining(['FilesHeld', 'PublicationDelay']));
});
