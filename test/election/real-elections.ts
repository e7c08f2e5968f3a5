import { readdirSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { parseDefinition } from '../../lib/election/definition.ts';
import { hasShared, sharedJson, sharedPath, sharedText } from '../support/shared.ts';

export const REAL_ELECTIONS = hasShared
  ? readdirSync(sharedPath('elections')).filter((name) => name !== 'README.md')
  : [];

/** A real election's definition, its complete count and its official seats. */
export function realElection(name) {
  const { definition } = parseDefinition(sharedJson(`elections/${name}/election.json`));
  const count = new Map();
  for (const row of parse(sharedText(`elections/${name}/tally.csv`), { columns: true })) {
    const empty = { votes: {}, constituencySeats: {}, blank: 0, invalid: 0, electorate: 0, complete: true };
    const figures = count.get(row.district) ?? empty;
    count.set(row.district, figures);
    if (['blank', 'invalid', 'electorate'].includes(row.party)) figures[row.party] = Number(row.votes);
    else figures.votes[row.party] = Number(row.votes);
    if (row.constituency_seats) figures.constituencySeats[row.party] = Number(row.constituency_seats);
  }
  return { definition, count, official: sharedJson(`elections/${name}/official.json`) };
}
