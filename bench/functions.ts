// Each function's time and memory while Sweden's polling districts come in, a file each.
import assert from 'node:assert/strict';
import pMap from 'p-map';
import { withLambdas } from './support/lambdas.ts';
import { waitFor, withReaders } from './support/stack.ts';
import { definition, fileOf, rows } from './support/sweden.ts';

await withLambdas(async (stack) => {
  const { id, districts } = definition;
  await stack.define(definition);
  const units = async (): Promise<number> => (await stack.get(`/elections/${id}/results`)).body.reporting.units;
  await withReaders(units, async () => {
    await pMap(rows, (row, n) => stack.put(`uploads/${id}/office/${n}.csv`, fileOf(row)), { concurrency: 16 });
    await waitFor(async () => (await units()) === rows.length, 500);
  });
  assert.equal((await stack.receipts(id)).filter(({ status }) => status === 'counted').length, rows.length);

  for (const district of districts) {
    await stack.admin('POST', `/elections/${id}/districts/${district.id}/complete`, { reason: 'all in' });
  }
  assert.equal((await stack.admin('POST', `/elections/${id}/certify`)).status, 200);
});
