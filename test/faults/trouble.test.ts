import { expect, test } from 'vitest';
import { FINAL_TOTALS, smallElection } from '../support/small-election.ts';
import { until } from '../support/stack.ts';
import { useStack } from '../support/use-stack.ts';
import { dice, election, expectSoundCount, filesFor, night, SEEDS, sendAll, watch } from './support.ts';

const trouble = { roll: null, outage: null, throttled: 0, unprocessed: 0 };

/** Inside the SDK's retries, where AWS's own answer would come. */
const throttle = (next) => (args) => {
  if (trouble.roll?.(12) !== 0) return next(args);
  trouble.throttled++;
  throw Object.assign(new Error('Rate exceeded'), { name: 'ThrottlingException', $metadata: { httpStatusCode: 400 } });
};

/** DynamoDB does only the first of a batch, and hands back the rest. */
const leaveUnprocessed = (next) => async (args) => {
  const [[table, request] = []] = Object.entries(args.input.RequestItems ?? {});
  const [first, ...rest] = request?.Keys ?? request ?? [];
  if (rest.length === 0 || trouble.roll?.(2) !== 0) return next(args);
  trouble.unprocessed++;
  const part = (items) => ({ [table]: request.Keys ? { ...request, Keys: items } : items });
  const result = await next({ ...args, input: { RequestItems: part([first]) } });
  result.output[request.Keys ? 'UnprocessedKeys' : 'UnprocessedItems'] = part(rest);
  return result;
};

const stack = useStack({
  instrument(name, clients) {
    const outage = (next) => (args) => {
      if (trouble.outage !== name) return next(args);
      throw new Error('S3 is down');
    };
    for (const client of Object.values(clients)) client.middlewareStack.add(throttle, { step: 'deserialize' });
    clients.dynamodb.middlewareStack.add(leaveUnprocessed, { step: 'initialize' });
    clients.s3.middlewareStack.add(outage, { step: 'initialize' });
  },
});

test.for(SEEDS)('throttling and unprocessed batch items (seed %i)', async (seed) => {
  const id = `throttled-${seed}`;
  await stack.define(election(id));
  const sent = filesFor(id, night(dice(seed), 40));
  const stopWatching = watch(() => stack, id);
  Object.assign(trouble, { roll: dice(seed), throttled: 0, unprocessed: 0 });
  await sendAll(stack, sent);
  await until(
    async () => (await stack.receipts(id).catch(() => [])).filter((r) => r.status !== 'pending').length === 40,
  );
  trouble.roll = null;

  expect([trouble.throttled > 0, trouble.unprocessed > 0]).toEqual([true, true]);
  expect(await expectSoundCount(stack, id, sent)).toHaveLength(40);
  await stopWatching();
});

test.for([
  ['ingest', 'uploads', []],
  ['allocate', 'wakes', ['pending']],
])(
  'an outage in %s is retried, then dead-lettered, never a bad file; a redrive mends it',
  async ([name, queue, statuses]) => {
    await stack.define(smallElection(name));
    trouble.outage = name;
    await stack.put(`uploads/${name}/office/all.csv`, FINAL_TOTALS);
    const waiting = async () =>
      (await (await fetch(`${stack.s3}/_fauxqs/queues`)).json()).find(({ name }) => name.includes(`${queue}-dead`));
    await until(async () => (await waiting()).approximateMessageCount > 0);
    expect((await stack.receipts(name)).map(({ status }) => status)).toEqual(statuses);

    trouble.outage = null;
    expect(
      (await stack.admin('POST', '/redrive')).body.queues.find(({ name }) => name === queue).messages,
    ).toBeGreaterThan(0);
    expect((await stack.receiptOf(`uploads/${name}/office/all.csv`)).status).toBe('counted');
  },
);
