import Papa from 'papaparse';
import * as z from 'zod';
import type { VersionRecord } from '../count/record.ts';
import { fieldsLike, mustAgree } from './compare.ts';
import { Discrepancy } from './discrepancy.ts';
import type { ExportFolder } from './export-folder.ts';
import { FILES, type Manifest } from './layout.ts';
import { tablesSubstance, type TablesSubstance } from './substance.ts';

const PUBLISHED = 'the published table';

/** Holds the two files that people will read against the last version's table, which the replay has confirmed. */
export async function checkResults(
  folder: ExportFolder,
  { election, test, head }: Manifest,
  { table, at }: VersionRecord,
): Promise<void> {
  if (!table) return;
  const tables = await folder.tables(table);
  const withheld = table.version === head.version ? undefined : { showing: table.version };
  const results = { election, ...head, updatedAt: at, test, withheld, districts: tables.districts, ...tables.national };
  const document = await folder.json(FILES.json, z.looseObject({}));
  mustAgree([FILES.json, fieldsLike(results, document)], [PUBLISHED, results]);

  const expected = rowsOf(tablesSubstance.parse(tables), test);
  const rows = rowsIn(await folder.bytes(FILES.csv));
  mustAgree([FILES.csv, { rows: rows.length }], [PUBLISHED, { rows: expected.length }]);
  for (const [index, row] of expected.entries()) {
    mustAgree([`row ${index + 2} of ${FILES.csv}`, fieldsLike(row, rows[index] ?? {})], [PUBLISHED, row]);
  }
}

function rowsOf({ districts }: TablesSubstance, test: boolean): Record<string, string>[] {
  return districts.flatMap((district) =>
    district.parties.map((party) => ({
      district: district.id,
      party: party.id,
      votes: String(party.votes),
      seats: String(party.seats),
      district_name: unguarded(district.name),
      party_name: unguarded(party.name),
      in_tie: String(district.ties.some((tie) => tie.parties.includes(party.id))),
      test: String(test),
    })),
  );
}

function rowsIn(bytes: Buffer): Record<string, string>[] {
  // The last line end would begin one more row.
  const text = bytes.toString().replace(/\r?\n$/, '');
  const { data, errors, meta } = Papa.parse<Record<string, string>>(text, {
    delimiter: ',',
    header: true,
    transform: unguarded,
  });
  if (errors[0]) throw new Discrepancy(`${FILES.csv} is not CSV (${errors[0].message})`);
  if (meta.renamedHeaders) throw new Discrepancy(`${FILES.csv} has two columns with one heading`);
  return data;
}

/** A name that begins like a formula is written after an apostrophe. */
function unguarded(cell: string): string {
  return cell.replace(/^'+/, '');
}
