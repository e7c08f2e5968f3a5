import { parse } from 'csv-parse/sync';
import type { Definition } from '../election/definition.ts';
import type { Problem } from '../election/problem.ts';
import type { Reading, ReadOptions, UnitReport } from './report.ts';

/** Reads a plain long or wide CSV file. */
export function readTally(bytes: Uint8Array, definition: Definition, options: ReadOptions = {}): Promise<Reading> {
  const problems: Problem[] = [];
  const doubts: Problem[] = [];
  const reports = new Map<string, UnitReport>();
  const find = (list: { id: string; name: string }[], text: string): string | undefined =>
    list.find(({ id, name }) => id === text || name === text)?.id;
  let rows: Record<string, string>[] = [];
  try {
    rows = parse(Buffer.from(bytes), { columns: true, bom: true, skip_empty_lines: true, trim: true });
  } catch (error) {
    problems.push({ code: 'unreadable', message: String(error) });
  }
  if (options.test && !definition.test) problems.push({ code: 'test-file', message: 'this file is marked as a test' });
  if (rows.length === 0) problems.push({ code: 'empty-file', message: 'the file holds no votes' });
  rows.forEach((cells, index) => {
    const row = index + 2;
    const { district: name, unit, revision, final, party, votes, constituency_seats: won, ...rest } = cells;
    const district = name === undefined ? definition.districts[0]?.id : find(definition.districts, name);
    if (!district) return void problems.push({ code: 'unknown-district', message: 'no such district', row });
    const allowed = definition.authorities?.find(({ id }) => id === options.authority)?.districts;
    if (definition.authorities && options.authority !== undefined && !allowed?.includes(district))
      problems.push({ code: 'not-your-district', message: 'this authority may not report this district', row });
    const key = `${district}/${unit ?? ''}`;
    const report = reports.get(key) ?? {
      ...{ district, unit: unit ?? null, revision: Number(revision ?? 0), final: final === 'true', row },
      ...{ votes: {} as Record<string, number>, constituencySeats: {} as Record<string, number> },
      ...{ blank: 0, invalid: 0, electorate: 0 },
    };
    reports.set(key, report);
    for (const [label, text] of party === undefined ? Object.entries(rest) : [[party, votes ?? ''] as const]) {
      const id = find(definition.parties, label);
      if (!/^\d*$/.test(text)) problems.push({ code: 'not-a-count', message: 'not a count', row, column: label });
      else if (label === 'blank' || label === 'invalid' || label === 'electorate') report[label] = Number(text);
      else if (!id) problems.push({ code: 'unknown-party', message: 'no such party', row, column: label });
      else if (Number(text) > 0) report.votes[id] = Number(text);
      if (id && Number(won) > 0) report.constituencySeats[id] = Number(won);
    }
    if (report.electorate > 0 && Object.values(report.votes).reduce((a, b) => a + b, 0) > report.electorate)
      doubts.push({ code: 'over-electorate', message: 'more votes than electors', row });
  });
  const summary = { format: 'csv' as const, details: [], columns: [], districts: [], parties: [] };
  return Promise.resolve({
    problems,
    doubts,
    warnings: [],
    reports: problems.length ? [] : [...reports.values()],
    summary,
  });
}
