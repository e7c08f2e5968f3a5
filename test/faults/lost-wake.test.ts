import { expect, test } from 'vitest';
import { codesOf, FINAL_TOTALS, seatsOf, smallElection } from '../support/small-election.ts';
import { until } from '../support/stack.ts';
import { useStack } from '../support/use-stack.ts';
import { byHand } from './by-hand.ts';

// No allocator runs unless a test runs it.
const stack = useStack({ queues: ['uploads'] });

function nextWakes() {
  const { take } = byHand(stack);
  return until(async () => {
    const Records = await take('wakes');
    return Records.length > 0 && { Records };
  });
}

async function withAllocator(request) {
  await byHand(stack).start('allocate')(await nextWakes());
  return request;
}

async function pendingFile(key, text) {
  await stack.put(key, text);
  await nextWakes();
  await until(async () => (await stack.receipts(key.split('/')[1])).length > 0);
}

test('a file whose wake-up is lost blocks certification, until the sweep finds it', async () => {
  await withAllocator(stack.define(smallElection('swept')));
  await pendingFile('uploads/swept/office/all.csv', FINAL_TOTALS);
  expect(await stack.receipts('swept', '?status=pending')).toHaveLength(1);
  expect(codesOf((await stack.admin('POST', '/elections/swept/certify')).body.problems)).toEqual(['pending-file']);

  await withAllocator(byHand(stack).start('allocate')({ 'detail-type': 'Scheduled Event' }));
  expect(seatsOf(await stack.results('swept'))).toEqual([4, 2, 2]);
});

test('a file that an amendment overtakes is judged by the amended definition', async () => {
  const definition = smallElection('overtaken');
  await withAllocator(stack.define(definition));
  const amending = stack.define({ ...definition, parties: definition.parties.slice(0, 2) });
  const wakes = await nextWakes();
  await pendingFile('uploads/overtaken/office/all.csv', FINAL_TOTALS);
  await byHand(stack).start('allocate')(wakes);
  await amending;
  expect(await stack.receipts('overtaken')).toMatchObject([
    { status: 'rejected', problems: [{ code: 'unknown-party' }] },
  ]);
});
