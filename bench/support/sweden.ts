import { hasShared, sharedJson, sharedText } from '../../test/support/shared.ts';

if (!hasShared) {
  console.log("Skipped: this needs Sweden's stations.csv, in ../shared/elections/se-riksdag-2018.");
  process.exit(0);
}

const folder = 'elections/se-riksdag-2018';

export const definition = sharedJson(`${folder}/election.json`);
export const officialSeats: Record<string, number> = sharedJson(`${folder}/official.json`).total;

const [header, ...inOrder] = sharedText(`${folder}/stations.csv`).trim().split('\n');

/** A row for each polling district, mixed as on a real night: 2,731 shares no factor with 6,325. */
export const rows = inOrder.map((_, n) => inOrder[(n * 2731) % inOrder.length]);

export const fileOf = (...some: string[]): string => [header, ...some].join('\n');
