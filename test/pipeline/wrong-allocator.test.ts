import { expect, test, vi } from 'vitest';
import { codesOf, FINAL_TOTALS, seatsOf, smallElection, totals } from '../support/small-election.ts';
import { useStack } from '../support/use-stack.ts';

// An allocator with two faults: 666 votes for Green move a seat from Red to Blue, every total still adding up, and 777 crash it.
vi.mock('../../lib/election/allocate-election.ts', async (importOriginal) => {
  const { allocateElection } = await importOriginal();
  return {
    allocateElection(definition, count, lots) {
      const table = structuredClone(allocateElection(definition, count, lots));
      const green = count.get('north')?.votes.green;
      if (green === 777) throw new RangeError('out of seats');
      if (green !== 666) return table;
      for (const [red, blue] of [table.parties, table.districts[0].parties]) {
        Object.assign(red, { seats: red.seats - 1, certain: red.certain - 1 });
        Object.assign(blue, { seats: blue.seats + 1, certain: blue.certain + 1 });
      }
      return table;
    },
  };
});

const stack = useStack();

test.for([666, 777])('a wrong table (%i) is stopped, the log goes on, and a withdrawal mends it', async (green) => {
  const id = `wrong-${green}`;
  await stack.define(smallElection(id));
  await stack.upload(id, 'good.csv', FINAL_TOTALS);
  const good = (await stack.get(`/elections/${id}/districts`)).body.items;

  const trigger = await stack.upload(id, 'trigger.csv', totals(`north,true,900,310,${green}`));
  const shown = (await stack.get(`/elections/${id}/results`)).body;
  expect(shown).toMatchObject({ version: 3, withheld: { showing: 2 } });
  expect(seatsOf(shown)).toEqual([4, 2, 2]);
  expect((await stack.get(`/elections/${id}/districts`)).body.items).toEqual(good);
  expect((await stack.all(`/elections/${id}/versions`)).map(({ checked }) => checked)).toEqual([false, true, true]);
  expect(codesOf((await stack.admin('POST', `/elections/${id}/certify`)).body.problems)).toEqual(['check-failed']);

  await stack.admin('POST', `/elections/${id}/uploads/${trigger.id}/withdraw`, { reason: 'it breaks the allocator' });
  expect((await stack.results(id)).withheld).toBeUndefined();
  expect(stack.log()).toContainEqual(expect.objectContaining({ message: 'seat table failed its check', election: id }));
  expect(stack.log()).toContainEqual(expect.objectContaining({ metric: 'CheckFailed', value: 1 }));
});
