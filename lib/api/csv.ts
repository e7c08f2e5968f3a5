import type { DistrictResult } from '../count/table-schemas.ts';

export const CSV_HEADER = 'district,party,votes,seats,district_name,party_name,in_tie,test\r\n';

/** A spreadsheet runs a cell that begins like a formula, unless an apostrophe comes first. */
function textCell(text: string): string {
  const inert = /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function csvRows(districts: readonly DistrictResult[], test: boolean): string {
  const rows = districts.flatMap((district) =>
    district.parties.map(({ id, name, votes, seats }) => {
      const inTie = district.ties.some((tie) => tie.parties.includes(id));
      return [district.id, id, votes, seats, textCell(district.name), textCell(name), inTie, test].join(',') + '\r\n';
    }),
  );
  return rows.join('');
}

/** A row for each party that has votes or seats in a district. `test` marks a rehearsal. */
export function resultsCsv(districts: readonly DistrictResult[], test: boolean): string {
  return CSV_HEADER + csvRows(districts, test);
}
