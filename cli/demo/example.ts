import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import type { Definition, District } from '../../lib/election/definition.ts';
import { readDefinition } from '../read-definition.ts';

const FOLDER = new URL('examples/pt-assembly-2024/', import.meta.resolve('seatline/package.json'));

/** So many districts report between one's running total and its final one, and meanwhile its seats are provisional. */
const CONFIRMED_AFTER = 4;

/** A file that one district sends. */
export interface Dispatch {
  district: District;
  final: boolean;
  csv: string;
}

export interface Example {
  definition: Definition;
  /** The files of the night, in rounds. */
  rounds: Dispatch[][];
}

/** Each district sends its real figures twice: as a running total, and some rounds later as its final one. */
export async function readExample(): Promise<Example> {
  const definition = await readDefinition(fileURLToPath(new URL('election.json', FOLDER)));
  const [header, ...rows] = (await readFile(new URL('tally.csv', FOLDER), 'utf8')).trim().split(/\r?\n/);

  function dispatch(index: number, final: boolean): Dispatch[] {
    const district = definition.districts[index];
    if (!district) return [];
    const own = rows.filter((row) => row.startsWith(`${district.id},`));
    return [{ district, final, csv: [`${header},final`, ...own.map((row) => `${row},${final}`), ''].join('\n') }];
  }

  const rounds = Array.from({ length: definition.districts.length + CONFIRMED_AFTER }, (_, round) => [
    ...dispatch(round, false),
    ...dispatch(round - CONFIRMED_AFTER, true),
  ]);
  return { definition, rounds };
}
