import type { ElectionTie } from '../../seat-table.ts';
import { awaitsVotes, type DistrictPoll, type Poll } from '../../steps/poll.ts';
import { accountOf, addAccounts, type Cell, NOBODY_ELIGIBLE, type Seating, seatsIn } from '../../steps/seating.ts';
import { share, type Sharing } from '../../steps/share.ts';
import { least, mapValues, only, sum } from '../../steps/sums.ts';
import type { Gate } from '../../steps/thresholds.ts';
import { type Draw, MOST_OUTCOMES, NO_LOTS, possibleLots, TOO_MANY_OUTCOMES } from '../../steps/ties.ts';
import { divisorsOf, written } from './divisors.ts';
import { fit } from './fit.ts';
import { emptyTable, type Line } from './table.ts';
import { settleTies } from './table-ties.ts';

const IMPOSSIBLE =
  'No table meets both the party and the district totals: parties are due seats where they have no votes.';

/** A table for given party totals. Undefined stands for an impossible one. */
interface Fitted {
  cells: Map<string, Map<string, Cell>>;
  ties: ElectionTie[];
  districtDivisors: Map<string, string>;
  partyDivisors: Map<string, string>;
}

/** Party totals from the national vote, then one table that meets both them and the districts' seats. */
export function seatBiproportionally(poll: Poll, gate: Gate, draw: Draw): Seating {
  const votes = only(poll.weights, (party) => gate.admits(party));
  const contested = new Set(poll.districts.filter((each) => [...each.votes.keys()].some((party) => votes.has(party))));
  const house = sum(contested, ({ district }) => district.seats ?? 0);
  const upper = share({ tier: 'national', formula: poll.rules, votes }, house, draw);

  const inTable = [...contested].filter(({ district }) => district.seats);
  const totals = possibleTotals(upper);
  const tables = totals.map((due) => fitted(poll, due, inTable, upper.ties.length > 0 ? NO_LOTS : draw));
  const impossible = tables.length > 0 && tables.every((table) => !table);
  const settled = upper.ties.length === 0 ? tables[0] : undefined;

  const districts = poll.districts.map((district) => {
    const { id } = district;
    const seats = district.district.seats ?? 0;
    const cells =
      settled?.cells.get(id) ??
      mapValues(tables[0]?.cells.get(id) ?? new Map<string, Cell>(), (_, party) => ({
        seats: least(tables, (table) => table?.cells.get(id)?.get(party)?.seats ?? 0),
      }));
    const allocated = seatsIn(cells);
    const open = awaitsVotes(district) ? 'awaiting' : impossible || !contested.has(district) ? 'unfilled' : 'tied';
    const unwanted = open === 'unfilled' && seats > 0 && district.valid > 0;
    return {
      district,
      cells,
      account: accountOf({ allocated, [open]: seats - allocated }),
      notes: unwanted ? [contested.has(district) ? IMPOSSIBLE : NOBODY_ELIGIBLE] : [],
      divisor: settled?.districtDivisors.get(id),
    };
  });

  const waiting = districts.filter(({ account }) => account.tied > 0).map(({ district }) => district.id);
  const feasible = tables.length > 0 && tables.every(Boolean);
  return {
    account: addAccounts(districts.map(({ account }) => account)),
    districts,
    ties: impossible ? [] : (settled?.ties ?? upper.ties.map((tie) => ({ ...tie, districts: waiting }))),
    notes: impossible ? [IMPOSSIBLE] : tables.length === 0 ? [TOO_MANY_OUTCOMES] : [],
    parties: mapValues(upper.shares, ({ seats, byLot }, party) => ({
      byLot,
      unplaced: feasible ? seats - sum(districts, ({ cells }) => cells.get(party)?.seats ?? 0) : 0,
      divisor: settled?.partyDivisors.get(party),
    })),
    ...(feasible && { nationalSharing: { seats: house, lists: upper.shares } }),
  };
}

/** The party totals under each outcome of a national tie; none if there are too many. */
function possibleTotals({ shares, ties: [tie] }: Sharing): Map<string, number>[] {
  const totals: Map<string, number>[] = [];
  for (const { winners } of tie ? possibleLots(tie) : [{ winners: [] as string[] }]) {
    const due = mapValues(shares, ({ seats }, party) => seats + (winners?.includes(party) ? 1 : 0));
    if (totals.push(due) > MOST_OUTCOMES) return [];
  }
  return totals;
}

function fitted(poll: Poll, due: Map<string, number>, districts: DistrictPoll[], draw: Draw): Fitted | undefined {
  const table = emptyTable(poll.rules, due, districts);
  if (!fit(table)) return undefined;
  const divisors = divisorsOf(table);
  const { ties, byLot } = settleTies(table, divisors, draw);
  const cellsOf = ({ entries }: Line): Map<string, Cell> =>
    new Map(entries.map((entry) => [entry.party.id, { seats: entry.seats, byLot: byLot.has(entry) ? 1 : 0 }]));
  const parties = new Set(table.parties);
  const published = (ofParties: boolean): Map<string, string> =>
    new Map([...divisors].filter(([line]) => parties.has(line) === ofParties).map(([{ id }, d]) => [id, written(d)]));
  return {
    cells: new Map(table.districts.map((district) => [district.id, cellsOf(district)])),
    ties,
    districtDivisors: published(false),
    partyDivisors: published(true),
  };
}
