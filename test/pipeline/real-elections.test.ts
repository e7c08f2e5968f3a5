import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { RAW_FILES, rawDefinition } from '../support/raw-files.ts';
import { hasShared, sharedJson, sharedText } from '../support/shared.ts';
import { useStack } from '../support/use-stack.ts';

const winners = ({ parties }) => Object.fromEntries(parties.filter((p) => p.seats > 0).map((p) => [p.id, p.seats]));

describe.skipIf(!hasShared)('from the bucket to the public API', () => {
  const stack = useStack();

  async function expectOfficialSeats(id, election) {
    const official = sharedJson(`elections/${election}/official.json`);
    expect(winners((await stack.get(`/elections/${id}/results`)).body)).toEqual(official.total);
    const districts = new Map((await stack.all(`/elections/${id}/districts`)).map((table) => [table.id, table]));
    for (const [district, seats] of Object.entries(official.districts)) {
      expect(winners(districts.get(district)), district).toEqual(seats);
    }
  }

  test.for([
    'es-congress-2023',
    'de-bundestag-stage1-2021',
    'us-house-1880',
    'de-bundestag-1998',
    'no-storting-2013',
    'ch-zug-2018',
    'cz-chamber-2017',
    'il-knesset-2015',
  ])('%s has its official seats', async (id) => {
    await stack.define(sharedJson(`elections/${id}/election.json`));
    expect((await stack.upload(id, 'tally.csv', sharedText(`elections/${id}/tally.csv`))).status).toBe('counted');
    await expectOfficialSeats(id, id);
  });

  test("Sweden's 6,325 polling districts pass without a hold, and again as a correction", async () => {
    const id = 'se-riksdag-2018';
    await stack.define(sharedJson(`elections/${id}/election.json`));
    for (const name of ['first.csv', 'again.csv']) {
      const receipt = await stack.upload(id, name, sharedText(`elections/${id}/stations.csv`));
      expect(receipt).toMatchObject({ status: 'counted', standing: 6325, problems: [] });
      await expectOfficialSeats(id, id);
    }
  });

  test.for(RAW_FILES)('$file, as published, has the official seats', async (raw) => {
    const id = `raw-${raw.election}`;
    await stack.define({ ...rawDefinition(raw), id });
    const receipt = await stack.upload(id, raw.file, readFileSync(raw.path));
    expect(receipt).toMatchObject({ status: 'counted', problems: [] });
    await expectOfficialSeats(id, raw.election);
  });
});
