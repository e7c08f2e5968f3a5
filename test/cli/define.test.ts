import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { seatline } from '../support/cli.ts';
import { smallElection } from '../support/small-election.ts';
import { useStack } from '../support/use-stack.ts';

const stack = useStack();

test('an older copy of the definition does not lift an embargo unasked', async () => {
  await stack.define(smallElection('e', { publishAt: '2999-01-01T20:00:00Z' }));
  const file = join(stack.data, 'older.json');
  writeFileSync(file, JSON.stringify(smallElection('e')));

  const { code, stderr } = await seatline(['define', file, '--data', stack.data]);
  expect([code, stderr, (await stack.get('/elections/e/results')).status]).toEqual([
    1,
    expect.stringContaining('--lift-embargo'),
    403,
  ]);
  await seatline(['define', file, '--data', stack.data, '--lift-embargo']);
  expect((await stack.get('/elections/e/results')).status).toBe(200);
});
