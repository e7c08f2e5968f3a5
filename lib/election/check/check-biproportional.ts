import type { SeatTable } from '../seat-table.ts';
import { divide, OUTCOME_LIMIT, runnersOf, type Settle, subsets, type Tie, UNSETTLED } from './draws.ts';
import type { Place } from './facts.ts';
import type { Finding, Holding, SystemCheck } from './finding.ts';
import { type Cell, looseCells, type Margin, meetTotals } from './grid.ts';
import { findDivisors, roundByDivisors } from './grid-divisors.ts';
import { type Ratio, readRatio, total } from './ratio.ts';

interface Grid {
  margins: Margin[];
  cells: Cell[];
}

export const checkBiproportional: SystemCheck = (facts, settle, table, objections) => {
  const { rules, places } = facts;
  const qualified = new Map([...facts.voters].filter(([party]) => facts.qualifies(party)));
  const contested = places.filter(({ votes, seats }) => seats > 0 && [...votes.keys()].some((id) => qualified.has(id)));
  const house = total(contested.map(({ seats }) => seats));
  const { ranges, open } = divide({ tier: 'national' }, rules, runnersOf(qualified), [house, house], settle);

  const [tie] = open;
  const grids = (tie ? (subsets(tie.among, tie.seats, OUTCOME_LIMIT) ?? []) : [[] as string[]]).map((winners) => {
    const due = new Map([...ranges].map(([party, [low]]) => [party, low + (winners.includes(party) ? 1 : 0)]));
    return claimedGrid(due, contested, table);
  });
  const possible = grids.filter(({ margins }) => meetTotals(margins));
  const impossible = grids.length > 0 && possible.length === 0;

  // The seats that every table has; none if some outcome has no table.
  const firm = new Map(places.map(({ id }) => [id, new Map<string, Holding>()]));
  const ties = impossible ? [] : [...open];
  for (const [index, grid] of (possible.length === grids.length ? grids : []).entries()) {
    const divisorOf = tie ? findDivisors(rules, grid.margins) : publishedDivisors(table, objections);
    roundByDivisors(rules, grid.cells, divisorOf);
    if (!meetTotals(grid.margins)) {
      objections.push('The divisors do not give a table that meets the party and the district totals.');
      break;
    }
    const left = removeTiedSeats(grid, tie ? UNSETTLED : settle);
    if (!tie) ties.push(...left);
    const before = new Map(firm);
    for (const id of firm.keys()) firm.set(id, new Map());
    for (const { party, district, seats } of grid.cells) {
      const elsewhere = index === 0 ? seats : (before.get(district.id)?.get(party.id)?.seats ?? 0);
      firm.get(district.id)?.set(party.id, { seats: Math.min(seats, elsewhere) });
    }
  }

  const districts: Finding['districts'] = new Map();
  for (const place of places) {
    const awaiting = place.silent ? place.seats : 0;
    const unfilled = impossible || !contested.includes(place) ? place.seats - awaiting : 0;
    districts.set(place.id, {
      holdings: firm.get(place.id) ?? new Map<string, Holding>(),
      account: { total: place.seats, awaiting, unfilled },
    });
  }
  const all = (key: 'total' | 'awaiting' | 'unfilled'): number =>
    total([...districts.values()].map((d) => d.account[key] ?? 0));
  return { account: { total: all('total'), awaiting: all('awaiting'), unfilled: all('unfilled') }, districts, ties };
};

/** The lists of the parties that are due seats, starting from the seats that the table gives them. */
function claimedGrid(due: ReadonlyMap<string, number>, places: readonly Place[], table: SeatTable): Grid {
  const parties = new Map<string, Margin>();
  for (const [id, seats] of due) if (seats > 0) parties.set(id, { id, isParty: true, due: seats, cells: [] });
  const rows = new Map(table.districts.map(({ id, parties }) => [id, parties]));
  const districts = places.map((place) => {
    const district: Margin = { id: place.id, isParty: false, due: place.seats, cells: [] };
    const claimed = new Map(rows.get(place.id)?.map(({ id, seats }) => [id, seats]));
    for (const [id, votes] of place.votes) {
      const party = parties.get(id);
      if (!party) continue;
      const cell = { party, district, votes, seats: claimed.get(id) ?? 0, low: 0, high: place.seats };
      for (const margin of [party, district]) margin.cells.push(cell);
    }
    return district;
  });
  return { margins: [...parties.values(), ...districts], cells: districts.flatMap(({ cells }) => cells) };
}

function publishedDivisors(table: SeatTable, objections: string[]): (margin: Margin) => Ratio {
  const read = (rows: readonly { id: string; divisor?: string }[]): Map<string, Ratio | undefined> =>
    new Map(rows.map(({ id, divisor }) => [id, readRatio(divisor)]));
  const [parties, districts] = [read(table.parties), read(table.districts)];
  return ({ id, isParty }) => {
    const divisor = (isParty ? parties : districts).get(id);
    if (divisor && divisor[0] > 0n) return divisor;
    objections.push(`"${id}" has no divisor.`);
    return [1n, 1n];
  };
}

/** Fixes the cells that lots have decided, rounds down those that are still loose, and gives their ties. */
function removeTiedSeats({ margins, cells }: Grid, settle: Settle): Tie[] {
  for (;;) {
    const groups = looseCells(cells).map((group) => ({ group, tie: tieOver(group) }));
    const drawn = groups.map((each) => ({ ...each, winners: settle(each.tie) })).find(({ winners }) => winners);
    if (!drawn) {
      for (const cell of groups.flatMap(({ group }) => group)) cell.seats = cell.low;
      return groups.map(({ tie }) => tie);
    }
    const won = drawn.winners?.map((winner) => (drawn.tie.outcomes ? winner : `${winner}/${drawn.tie.within}`));
    for (const cell of drawn.group) if (won?.includes(`${cell.party.id}/${cell.district.id}`)) cell.low = cell.high;
    meetTotals(margins);
  }
}

/** Up to 20 cells, the tie lists its outcomes. Beyond, it is for one seat of the first district that it touches. */
function tieOver(group: readonly Cell[]): Tie {
  if (group.length > 20) {
    const within = group[0]?.district.id;
    const among = group.filter(({ district }) => district.id === within).map(({ party }) => party.id);
    return { tier: 'table', within, among, seats: 1 };
  }
  const raised = group.filter(({ seats, low }) => seats > low);
  const countIn = (cells: readonly Cell[], margin: Margin): number =>
    cells.filter(({ party, district }) => party === margin || district === margin).length;
  let ways: Cell[][] = [[]];
  for (const district of new Set(group.map((cell) => cell.district))) {
    const here =
      subsets(
        group.filter((cell) => cell.district === district),
        countIn(raised, district),
        Infinity,
      ) ?? [];
    ways = ways
      .flatMap((way) => here.map((more) => [...way, ...more]))
      .filter((way) => way.every(({ party }) => countIn(way, party) <= countIn(raised, party)));
  }
  return {
    tier: 'table',
    among: [...new Set(group.map(({ party }) => party.id))],
    seats: raised.length,
    outcomes: ways.map((way) =>
      way.map(({ party, district }) => ({ party: party.id, district: district.id, seats: 1 })),
    ),
  };
}
