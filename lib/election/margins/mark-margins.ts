import { hasPlainQuotients } from '../methods.ts';
import type { CloseSeat, PartyResult, SeatTable } from '../seat-table.ts';
import type { Poll } from '../steps/poll.ts';
import type { Seating } from '../steps/seating.ts';
import { exactly, share } from '../steps/share.ts';
import type { Gate } from '../steps/thresholds.ts';
import { NO_LOTS } from '../steps/ties.ts';
import { sizeContest } from '../systems/districts.ts';
import { marginsByLibrary } from './by-library.ts';
import { marginsByQuotients } from './by-quotients.ts';
import type { Gain, Margins, Race } from './race.ts';
import { districtRace, nationalRace } from './races.ts';

const MOST_CLOSE_SEATS = 10;

const marginsOf = (race: Race): Margins =>
  (hasPlainQuotients(race.formula) ? marginsByQuotients : marginsByLibrary)(race);

/** Writes `toGain`, `lastSeat` and `nextSeat` into a table, and gives its closest seats. */
export function markMargins(
  table: Pick<SeatTable, 'parties' | 'districts'>,
  poll: Poll,
  gate: Gate,
  seating: Seating,
): CloseSeat[] {
  const close: CloseSeat[] = [];
  const mark = (
    district: string | null,
    rows: PartyResult[],
    gains: ReadonlyMap<string, Gain>,
    below = Infinity,
  ): void => {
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
    close.push(...nearest.values());
  };

  const growth = votesToGrow(poll);
  for (const [index, district] of table.districts.entries()) {
    const seated = seating.districts[index];
    const race = seated && districtRace(poll, gate, seated);
    if (!race) continue;
    const { gains, lastSeat = [], nextSeat = [] } = marginsOf(race);
    mark(district.id, district.parties, gains, growth?.(district.id));
    if (lastSeat.length > 0) district.lastSeat = lastSeat;
    if (nextSeat.length > 0) district.nextSeat = nextSeat;
  }

  const race = nationalRace(poll, gate, seating);
  if (race) mark(null, table.parties, marginsOf(race).gains);
  else if (poll.rules.system === 'districts' && table.districts.length === 1) {
    const rows = new Map(table.districts[0]?.parties.map((row) => [row.id, row.toGain]));
    for (const row of table.parties) if (rows.get(row.id)) row.toGain = rows.get(row.id);
  }
  return close.sort((a, b) => a.votes - b.votes).slice(0, MOST_CLOSE_SEATS);
}

/** With `districtSeats`: the added votes from which a district may have another seat, and its margins do not hold. */
function votesToGrow(poll: Poll): ((district: string) => number) | undefined {
  const contest = sizeContest(poll);
  if (!contest) return undefined;
  // Under any quota but Hare's, more votes can also cost a district a seat, or make the method refuse.
  if ((contest.formula.quota ?? 'hare') !== 'hare') return () => 0;
  const seats = poll.rules.seats ?? 0;
  const { shares } = share(contest, seats, NO_LOTS);
  const fixed = { floor: 0, floorIfOut: 0, entry: 0, exit: Infinity, isAlliance: false };
  const runners = [...contest.votes].map(([id, n]) => ({
    id,
    weight: BigInt(n),
    ...(shares.get(id) ?? exactly(0)),
    ...fixed,
  }));
  const { gains } = marginsOf({ formula: contest.formula, seats, runners, step: 1n });
  // One vote short of winning the seat outright, the district may tie for it.
  return (district) => (gains.get(district)?.votes ?? (shares.get(district)?.seats === seats ? Infinity : 0)) - 1;
}
