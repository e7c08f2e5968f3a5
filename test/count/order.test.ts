import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MemoryCount } from '../../lib/count/memory-count.ts';
import { outranks } from '../../lib/count/slot.ts';
import { countOf } from '../../lib/count/state.ts';
import { definitionSchema } from '../../lib/election/definition.ts';
import { smallElection } from '../support/small-election.ts';

const definition = definitionSchema.parse(smallElection('e'));

test('newest means revision, then time, then sequencer as a number, then key', () => {
  const base = { upload: 'u', revision: 0, at: '2026-03-10T21:00:00.000Z', sequencer: 'FF', key: 'm' };
  const older = '2026-03-10T20:00:00.000Z';
  const winners = [
    { revision: 1, at: older },
    { at: '2026-03-10T21:00:00.001Z', sequencer: '01' },
    { sequencer: '0100', key: 'a' },
    { key: 'z' },
  ];
  for (const change of winners)
    expect([outranks({ ...base, ...change }, base), outranks(base, { ...base, ...change })]).toEqual([true, false]);
});

const report = fc.record({
  district: fc.constantFrom('north', 'south'),
  unit: fc.constantFrom('1', '01', '2', '3', '4', null),
  revision: fc.constantFrom(0, 0, 1),
  red: fc.integer({ min: 1, max: 999 }),
});
const file = fc.record({
  reports: fc.uniqueArray(report, {
    minLength: 1,
    maxLength: 3,
    selector: ({ district, unit }) => `${district} ${unit}`,
  }),
  withdrawn: fc.constantFrom(false, false, true),
});

/** The rule, written out plainly: files are in the order of their upload. */
function standingReports(files) {
  const newest = new Map();
  for (const [upload, { reports, withdrawn }] of files.entries()) {
    for (const report of withdrawn ? [] : reports) {
      const place = `${report.district} ${report.unit}`;
      if (report.revision >= (newest.get(place)?.revision ?? 0)) newest.set(place, { ...report, upload });
    }
  }
  return [...newest.values()].filter(({ district, unit }) => unit === null || !newest.has(`${district} null`));
}

test('the same files and decisions give the same votes and receipts, in any order and any batches', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(file, { maxLength: 12, size: 'max' }),
      fc.infiniteStream(fc.nat()),
      async (files, dice) => {
        const roll = (sides) => dice.next().value % sides;
        const count = new MemoryCount();
        const hash = count.addDefinition(definition);
        const lanes = files.map(({ reports, withdrawn }, n) => {
          const id = `u${n}`;
          const figures = { final: false, constituencySeats: {}, blank: 0, invalid: 0, electorate: 0 };
          count.reports.set(
            id,
            reports.map(({ red, ...place }) => ({ ...place, ...figures, votes: { red } })),
          );
          const at = new Date(n * 1000).toISOString();
          const decide = (kind) => ({ kind, id: kind + id, by: 'reviewer', upload: id });
          const upload = { kind: 'upload', id, at, by: 'clerk', key: id, sequencer: '', definition: hash, doubts: [] };
          return { steps: [[upload, decide('approve')], ...(withdrawn ? [[decide('withdraw')]] : [])] };
        });

        let { state } = await count.take([{ kind: 'define', id: 'd', definition: hash }]);
        for (let open = lanes; open.length > 0;) {
          const batch = [];
          do {
            batch.push(...open[roll(open.length)].steps.shift());
            open = open.filter(({ steps }) => steps.length > 0);
          } while (open.length > 0 && roll(3) > 0);
          ({ state } = await count.take(batch));
        }

        const standing = standingReports(files);
        for (const id of ['north', 'south']) {
          const red = standing.filter(({ district }) => district === id).reduce((sum, { red }) => sum + red, 0);
          expect(countOf(definition, state).get(id)?.votes.red ?? 0).toBe(red);
        }
        for (const [n, { withdrawn }] of files.entries()) {
          const stands = standing.filter(({ upload }) => upload === n).length;
          const status = withdrawn ? 'withdrawn' : stands > 0 ? 'counted' : 'superseded';
          expect(count.logged.get(`u${n}`).outcome).toMatchObject({ status, standing: stands });
        }
      },
    ),
    { seed: 4, numRuns: 400 },
  );
});
