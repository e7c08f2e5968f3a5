import type { DistrictTable, ElectionTie, PartyResult, SeatTable } from './seat-table.ts';
import type { Poll } from './steps/poll.ts';
import type { DistrictSeating, Seating } from './steps/seating.ts';
import { add, sum } from './steps/sums.ts';
import type { Gate } from './steps/thresholds.ts';

/** A tie over more districts than this is not repeated in each of their tables. */
const WIDEST_REPEATED = 60;
const WIDE_TIE = `Seats here hang on a tie over more than ${WIDEST_REPEATED} districts, which is in the national table.`;

const KINDS = ['byLot', 'levelling', 'overhang', 'returned'] as const;

/** Lays a seating out as it is published, with no certain seats or margins as yet. */
export function tabulate(poll: Poll, gate: Gate, seating: Seating): Omit<SeatTable, 'lots' | 'closest'> {
  const tiesIn = new Map(poll.districts.map(({ id }) => [id, [] as ElectionTie[]]));
  for (const tie of seating.ties) for (const id of tie.districts) tiesIn.get(id)?.push(tie);
  const districts = seating.districts.map((each) =>
    districtTable(poll, gate, seating, each, tiesIn.get(each.district.id) ?? []),
  );

  const totals = new Map(poll.parties.map((id) => [id, new Map<string, number>()]));
  for (const { parties } of districts) {
    for (const row of parties) {
      const total = totals.get(row.id);
      if (total) for (const key of ['seats', ...KINDS] as const) if (row[key]) add(total, key, row[key]);
    }
  }
  const valid = sum(poll.votes.values(), (n) => n);
  const parties = poll.parties.map((id): PartyResult => {
    const { seats = 0, byLot = 0, ...kinds } = Object.fromEntries(totals.get(id) ?? []);
    const national = seating.parties?.get(id);
    return {
      ...standing(id, poll.votes.get(id) ?? 0, valid, seats, gate.admits(id)),
      ...stated({
        qualifiedBy: gate.reason(id),
        ...kinds,
        ...national,
        byLot: Math.min(seats, byLot + (national?.byLot ?? 0)),
      }),
    };
  });
  const notes = [...new Set([...gate.notes, ...seating.notes])];
  return { seats: seating.account, parties, ties: seating.ties, ...(notes.length > 0 && { notes }), districts };
}

function districtTable(
  poll: Poll,
  gate: Gate,
  seating: Seating,
  { district, account, cells, notes: remarks, divisor }: DistrictSeating,
  touching: ElectionTie[],
): DistrictTable {
  const ties = touching.filter(({ districts }) => districts.length <= WIDEST_REPEATED);
  const notes = ties.length < touching.length ? [...remarks, WIDE_TIE] : remarks;
  const seatedWithoutVotes = [...cells].some(([id, { seats }]) => seats > 0 && !district.votes.has(id));
  const present = seatedWithoutVotes
    ? poll.parties.filter((id) => district.votes.has(id) || cells.get(id)?.seats)
    : [...district.votes.keys()];
  // Where the house is shared nationally, so is the question of who takes part.
  const place = poll.rules.system === 'districts' || poll.rules.system === 'levelling' ? district : undefined;
  const parties = present.map((id): PartyResult => {
    const cell = cells.get(id);
    const qualified = gate.admits(id, place);
    const row = standing(id, district.votes.get(id) ?? 0, district.valid, cell?.seats ?? 0, qualified);
    const qualifiedBy = qualified ? gate.reason(id, place) : undefined;
    const partyDivisor = divisor && seating.parties?.get(id)?.divisor;
    if (qualifiedBy) row.qualifiedBy = qualifiedBy;
    if (partyDivisor) row.divisor = partyDivisor;
    for (const kind of KINDS) if (cell?.[kind]) row[kind] = cell[kind];
    return row;
  });
  return { id: district.id, seats: account, parties, ties, ...stated({ divisor }), ...(notes.length > 0 && { notes }) };
}

function standing(id: string, votes: number, valid: number, seats: number, qualified: boolean): PartyResult {
  const share = valid && Math.round((votes / valid) * 1e6) / 1e6;
  return { id, votes, share, seats, certain: 0, qualified, toGain: null, toLose: null };
}

/** Optional fields are left out where they are zero or unknown. */
function stated<T extends object>(fields: T): Partial<T> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value)) as Partial<T>;
}
