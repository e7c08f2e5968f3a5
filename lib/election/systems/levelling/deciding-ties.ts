import type { ElectionTie } from '../../seat-table.ts';
import type { Outcome } from './every-outcome.ts';

/** A party's seats in a district, under each outcome. */
interface Stake {
  district: string;
  party: string;
  seats: number[];
}

/**
 * The ties to report: those that arise whatever happens, and change who sits where. Each is given all the parties
 * and districts that it reaches through later steps.
 */
export function decidingTies(outcomes: readonly Outcome[]): ElectionTie[] {
  const stakes = stakesIn(outcomes);
  const inevitable = [...(outcomes[0]?.lots.values() ?? [])]
    .filter(({ tie }) => outcomes.every(({ lots }) => lots.has(tie.id)))
    .map(({ tie }) => ({ tie, swayed: swayedBy(tie, stakes, outcomes) }));
  const deciding = inevitable.filter(({ swayed }) => swayed.length > 0);
  const reported = deciding.length === 0 && stakes.length > 0 ? inevitable.slice(0, 1) : deciding;

  // What hangs only on ties that may yet arise waits for the first, which stands in their way.
  const rest = stakes.filter((stake) => !deciding.some(({ swayed }) => swayed.includes(stake)));
  return reported.map(({ tie, swayed }, index) => {
    const touched = index === 0 ? [...swayed, ...rest] : swayed;
    return {
      ...tie,
      parties: [...new Set([...tie.parties, ...touched.map(({ party }) => party)])],
      districts: [...new Set([...tie.districts, ...touched.map(({ district }) => district)])],
    };
  });
}

/** The holdings that are not the same under all outcomes. */
function stakesIn(outcomes: readonly Outcome[]): Stake[] {
  return (outcomes[0]?.result.districts ?? []).flatMap(({ id }, index) => {
    const tables = outcomes.flatMap(({ result }) => result.districts[index]?.cells ?? []);
    return [...new Set(tables.flatMap((cells) => [...cells.keys()]))]
      .map((party) => ({ district: id, party, seats: tables.map((cells) => cells.get(party)?.seats ?? 0) }))
      .filter(({ seats }) => seats.some((n) => n !== seats[0]));
  });
}

/** A tie sways a stake if some way of settling it rules out a number of seats. */
function swayedBy(tie: ElectionTie, stakes: readonly Stake[], outcomes: readonly Outcome[]): Stake[] {
  const ways = outcomes.map(({ lots }) => JSON.stringify(lots.get(tie.id)?.lot));
  return stakes.filter(({ seats }) => {
    const possible = new Set(seats).size;
    return [...new Set(ways)].some((way) => new Set(seats.filter((_, index) => ways[index] === way)).size < possible);
  });
}
