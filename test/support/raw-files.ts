import { readFileSync } from 'node:fs';
import { sharedJson, sharedPath } from './shared.ts';

/** The files that authorities published, each with the election whose official seats it must give. */
export const RAW_FILES = [
  ['de-2025-kerg.csv', 'de-bundestag-2025'],
  ['de-2021-kerg2.csv', 'de-bundestag-stage1-2021'],
  ['pl-2023-sejm-by-gmina.csv', 'pl-sejm-2023'],
  ['es-2023-PROV_02_202307_1.xlsx', 'es-congress-2023'],
  ['no-2021-partifordeling.csv', 'no-storting-2021'],
  ['nl-2023-Totaaltelling_TK2023.eml.xml', 'nl-tweede-kamer-2023'],
  ['se-2018-valdistrikt.csv', 'se-riksdag-2018'],
].map(([file, election]) => ({ file, election, path: sharedPath(`raw/${file}`) }));

/** The election's definition with the file's layout from `examples/layouts/`, as JSON that is yet to be checked. */
export function rawDefinition({ file, election }) {
  const example = new URL(`../../examples/layouts/${file.split('.')[0]}.json`, import.meta.url);
  return { ...sharedJson(`elections/${election}/election.json`), ...JSON.parse(readFileSync(example, 'utf8')) };
}
