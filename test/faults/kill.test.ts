import { rmSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { serve } from '../support/serve.ts';
import { scratchFolder } from '../support/stack.ts';
import { dice, election, expectSoundCount, filesFor, night, SEEDS, sendAll, watch } from './support.ts';

// A message that was in hand at the kill is invisible for twelve minutes or more, far beyond this test's patience.
test.for(SEEDS)('kill -9 in mid-burst, twice, and each restart catches up by itself (seed %i)', async (seed) => {
  const [data, roll] = [scratchFolder(), dice(seed)];
  let stack = await serve(data);
  onTestFinished(async () => {
    await stack.stop();
    rmSync(data, { recursive: true });
  });
  await stack.define(election('killed'));
  const stopWatching = watch(() => stack, 'killed');

  const sent = filesFor('killed', night(roll, 120));
  const cuts = [0, 20 + roll(40), 80 + roll(41)];
  for (const [from, to] of [cuts.slice(0, 2), cuts.slice(1)]) {
    await sendAll(stack, sent.slice(from, to));
    await stack.stop('SIGKILL');
    stack = await serve(data);
  }

  expect(await expectSoundCount(stack, 'killed', sent.slice(0, cuts[2]))).toHaveLength(cuts[2]);
  await stopWatching();
});
