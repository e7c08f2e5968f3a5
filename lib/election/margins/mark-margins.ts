import type { CloseSeat, PartyResult, SeatTable } from '../seat-table.ts';
import type { ByParty, Poll } from '../steps/poll.ts';
import type { Seating } from '../steps/seating.ts';
import type { Gate } from '../steps/thresholds.ts';
import { leewayOf } from './leeway.ts';
import { marginsOf } from './margins-of.ts';
import type { Margins } from './race.ts';
import { districtRace, nationalRace } from './races.ts';

const MOST_CLOSE_SEATS = 10;

/** Writes `toGain`, `toLose`, `lastSeat` and `nextSeat` into a table, and gives its closest seats. */
export function markMargins(
  table: Pick<SeatTable, 'parties' | 'districts'>,
  poll: Poll,
  gate: Gate,
  seating: Seating,
): CloseSeat[] {
  const { system, overhang } = poll.rules;
  const close: CloseSeat[] = [];
  const leewayIn = leewayOf(poll);
  for (const [index, district] of table.districts.entries()) {
    const seated = seating.districts[index];
    const race = seated && districtRace(poll, gate, seated);
    if (!race) continue;
    const { gains, losses, lastSeat = [], nextSeat = [] } = marginsOf(race);
    const { added, lost } = leewayIn(district.id);
    const won: ByParty = overhang ? seated.district.constituencySeats : new Map();
    close.push(...markGains(district.id, district.parties, gains, added));
    markLosses(district.parties, losses, lost, ({ id, seats }) => (won.get(id) ?? 0) >= seats);
    if (lastSeat.length > 0) district.lastSeat = lastSeat;
    if (nextSeat.length > 0) district.nextSeat = nextSeat;
  }

  const race = nationalRace(poll, gate, seating);
  if (race) {
    const { gains, losses } = marginsOf(race);
    close.push(...markGains(null, table.parties, gains, Infinity));
    markLosses(table.parties, losses, Infinity, ({ id }) => !!overhang && poll.constituencySeats.has(id));
  } else if (system === 'districts' && table.districts.length === 1) {
    const rows = new Map(table.districts[0]?.parties.map((row) => [row.id, row]));
    for (const row of table.parties) {
      row.toGain = rows.get(row.id)?.toGain ?? null;
      row.toLose = rows.get(row.id)?.toLose ?? null;
    }
  }
  return close.sort((a, b) => a.votes - b.votes).slice(0, MOST_CLOSE_SEATS);
}

/** Gives the nearest challenge to each holder. */
function markGains(district: string | null, rows: PartyResult[], gains: Margins['gains'], below: number): CloseSeat[] {
  const nearest = new Map<string | undefined, CloseSeat>();
  for (const row of rows) {
    const { votes = Infinity, holder } = gains.get(row.id) ?? {};
    // One more seat of its share would only cover a seat that a party with overhang has already.
    if (votes >= below || row.overhang) continue;
    row.toGain = votes;
    if (votes >= (nearest.get(holder)?.votes ?? Infinity)) continue;
    const loses = holder !== undefined && rows.some(({ id, overhang }) => id === holder && !overhang);
    nearest.set(holder, { district, challenger: row.id, ...(loses && { holder }), votes });
  }
  return [...nearest.values()];
}

/** `mayKeep` tells the parties for which the lost seat could stay, as overhang. */
function markLosses(
  rows: PartyResult[],
  losses: Margins['losses'],
  below: number,
  mayKeep: (row: PartyResult) => boolean,
): void {
  for (const row of rows) {
    const votes = losses.get(row.id) ?? Infinity;
    if (votes < below && !mayKeep(row)) row.toLose = votes;
  }
}
