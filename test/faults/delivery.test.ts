import { afterEach, expect, test, vi } from 'vitest';
import { codesOf, FINAL_TOTALS, smallElection, units, votesOf } from '../support/small-election.ts';
import { until } from '../support/stack.ts';
import { useStack } from '../support/use-stack.ts';
import { byHand } from './by-hand.ts';
import { dice, election, expectSoundCount, filesFor, night, SEEDS, sendAll, watch } from './support.ts';

// The stack's own allocator runs, and the tests start more beside it. S3's events are theirs to deliver.
const stack = useStack({ queues: ['wakes'] });
afterEach(() => vi.useRealTimers());

const wake = (id) => ({ Records: [{ messageId: 'm', body: JSON.stringify({ format: 1, election: id }) }] });

test.for(SEEDS)('events duplicated, delayed and shuffled, with three allocators at once (seed %i)', async (seed) => {
  const [id, roll, { start, take }] = [`shuffled-${seed}`, dice(seed), byHand(stack)];
  await stack.define(election(id));
  const stopWatching = watch(() => stack, id);
  const sent = filesFor(id, night(roll, 40));
  sent[7].key = sent[3].key;
  await sendAll(stack, sent);

  const events = (await take('uploads')).flatMap((event) => Array(1 + roll(3)).fill(event));
  const [readers, allocators] = [
    [start('ingest'), start('ingest')],
    [start('allocate'), start('allocate')],
  ];
  const draw = () => Array.from({ length: 1 + roll(5) }, () => events.splice(roll(events.length), 1)).flat();
  while (events.length > 0) {
    await Promise.all([...readers.map((read) => read({ Records: draw() })), ...allocators.map((run) => run(wake(id)))]);
  }

  const receipts = await expectSoundCount(stack, id, sent);
  expect(receipts.map(({ key }) => key)).toEqual(sent.map(({ key }) => key));
  expect(codesOf(receipts[3].problems)).toEqual(['overwritten']);
  await stopWatching();
});

test('a duplicate event revives neither a withdrawn file nor a rejected one', async () => {
  const { start, take } = byHand(stack);
  const definition = smallElection('revived');
  await stack.define(definition);
  await stack.put('uploads/revived/office/a.csv', units('north,1,600,310,90'));
  await stack.put('uploads/revived/office/b.csv', 'district,pink\nsouth,5');
  const Records = await take('uploads');
  await start('ingest')({ Records });
  const { id } = await stack.receiptOf('uploads/revived/office/a.csv');
  await stack.admin('POST', `/elections/revived/uploads/${id}/withdraw`, { reason: 'wrong election' });
  await stack.define({ ...definition, parties: [...definition.parties, { id: 'pink', name: 'Pink' }] });

  await start('ingest')({ Records });
  await start('allocate')(wake('revived'));
  expect((await stack.receipts('revived')).map(({ status }) => status).sort()).toEqual(['rejected', 'withdrawn']);
  expect(votesOf(await stack.results('revived'))).toEqual([0, 0, 0, 0]);
});

test('certification waits for a late event, and stands in for a lost one', async () => {
  const { start, take } = byHand(stack);
  const certify = () => stack.admin('POST', '/elections/lost/certify');
  await stack.define(smallElection('lost'));
  await stack.put('uploads/lost/office/all é+.csv', FINAL_TOTALS);
  expect(await take('uploads')).toHaveLength(1);

  expect(codesOf((await certify()).body.problems)).toEqual(['no-receipt']);
  expect(await take('uploads')).toEqual([]);

  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 180_000 });
  expect((await certify()).status).toBe(409);
  await start('ingest')({ Records: await take('uploads') });
  await until(async () => (await stack.results('lost')).status === 'complete');
  expect((await certify()).status).toBe(200);
});
