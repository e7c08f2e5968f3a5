// How reading a tally compares with bare csv-parse, and how it grows with the file. Run: node bench/tally.ts
import { execFileSync } from 'node:child_process';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { parse } from 'csv-parse/sync';
import { type Definition, parseDefinition } from '../lib/election/definition.ts';
import { readTally } from '../lib/tally/read-tally.ts';
import { hasShared, sharedJson, sharedText } from '../test/support/shared.ts';

/** The size of Sweden's count by polling district, in which ten parties have votes nearly everywhere. */
const ROWS = 6_325;
const DISTRICTS = 29;
const PARTIES = Array.from({ length: 34 }, (_, index) => `p${index}`);
/** The best one counts. */
const ROUNDS = 5;

const SWEDEN = 'elections/se-riksdag-2018';

/** The real file needs the reference data that lies beside the checkout. */
const SHAPES = ['wide', 'long', 'wide, quoted', ...(hasShared ? (['Sweden 2018'] as const) : [])] as const;
type Shape = (typeof SHAPES)[number];

function election(shape: Shape): Definition {
  const madeUp = {
    ...{ id: 'bench', name: 'Bench', rules: { method: 'dhondt' } },
    parties: PARTIES.map((id) => ({ id, name: id })),
    districts: Array.from({ length: DISTRICTS }, (_, index) => ({
      id: `district-${index}`,
      name: `D${index}`,
      seats: 10,
    })),
  };
  const parsed = parseDefinition(shape === 'Sweden 2018' ? sharedJson(`${SWEDEN}/election.json`) : madeUp);
  if (!parsed.ok) throw new Error(JSON.stringify(parsed.problems));
  return parsed.definition;
}

/** The file as it is, and then again under other unit ids until there are enough. */
function stations(units: number): Buffer {
  const [header, ...rows] = sharedText(`${SWEDEN}/stations.csv`).trim().split('\n');
  const copy = (n: number): string[] => (n === 0 ? rows : rows.map((row) => row.replace(',', `,${n}`)));
  return Buffer.from([header, ...Array.from({ length: units / ROWS }, (_, n) => copy(n)).flat()].join('\n'));
}

function tally(shape: Shape, units: number): Buffer {
  if (shape === 'Sweden 2018') return stations(units);
  const lines = [shape !== 'long' ? `district,unit,electorate,blank,${PARTIES.join()}` : 'district,unit,party,votes'];
  for (let unit = 0; unit < units; unit++) {
    const place = `district-${Math.floor((unit * DISTRICTS) / units)},${String(unit).padStart(8, '0')}`;
    const votes = PARTIES.map((_, party) =>
      party < 10 ? 20 + ((unit * (party + 7)) % 200) : (unit + party) % 6 ? '' : 2,
    );
    if (shape !== 'long') lines.push(`${place},3000,5,${votes.join()}`);
    else lines.push(...votes.flatMap((count, party) => (count ? `${place},p${party},${count}` : [])));
  }
  return Buffer.from(
    lines.map((line) => (shape === 'wide, quoted' ? `"${line.replaceAll(',', '","')}"` : line)).join('\n'),
  );
}

async function read(file: Buffer, definition: Definition, units: number): Promise<unknown> {
  const { reports, problems } = await readTally(file, definition);
  if (reports.length !== units) throw new Error(JSON.stringify(problems));
  return reports;
}

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc') as () => void;

/** Processor time, which other programs disturb less than they do the clock. */
async function milliseconds(work: () => unknown): Promise<number> {
  // Otherwise each contender would pay for what the other left behind.
  collectGarbage();
  const start = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

async function measure(
  shape: Shape,
  units: number,
): Promise<{ bytes: number; ours: number; bare: number; memory: number }> {
  const file = tally(shape, units);
  const definition = election(shape);
  let [ours, bare] = [Infinity, Infinity];
  // A small file is read ten times over, and its results kept. One reading would end before its garbage was collected.
  const times = (10 * ROWS) / units;
  const each = async (work: () => unknown): Promise<number> => {
    const kept: unknown[] = [];
    const all = await milliseconds(async () => {
      while (kept.length < times) kept.push(await work());
    });
    return all / times;
  };
  for (let round = 0; round < ROUNDS; round++) {
    bare = Math.min(bare, await each(() => parse(file)));
    ours = Math.min(ours, await each(() => read(file, definition, units)));
  }
  // A peak can be measured only once in a process.
  const memory = Number(execFileSync(process.execPath, [import.meta.filename, shape, String(units)], { input: file }));
  return { bytes: file.length, ours, bare, memory };
}

async function printPeakGrowth(shape: Shape, units: number): Promise<void> {
  const definition = election(shape);
  const file = Buffer.concat((await process.stdin.toArray()) as Buffer[]);
  const before = process.memoryUsage.rss();
  await read(file, definition, units);
  console.log((process.resourceUsage().maxRSS * 1024 - before) / 2 ** 20);
}

async function printComparison(): Promise<void> {
  for (const shape of SHAPES) {
    const [small, large] = [await measure(shape, ROWS), await measure(shape, ROWS * 10)];
    for (const [units, { bytes, ours, bare, memory }] of [[ROWS, small] as const, [ROWS * 10, large] as const]) {
      const size = `${shape}, ${units} units, ${(bytes / 2 ** 20).toFixed(1)} MiB`;
      console.log(
        `${size}: ${ours.toFixed(0)} ms, +${memory.toFixed(0)} MiB, ${(bare / ours).toFixed(2)} x the speed of csv-parse`,
      );
    }
    const growth = (key: 'bytes' | 'ours' | 'memory'): string => (large[key] / small[key]).toFixed(1);
    console.log(
      `${shape}: ${growth('bytes')} x the bytes take ${growth('ours')} x the time and ${growth('memory')} x the memory\n`,
    );
  }
}

const childShape = SHAPES.find((shape) => shape === process.argv[2]);
await (childShape ? printPeakGrowth(childShape, Number(process.argv[3])) : printComparison());
