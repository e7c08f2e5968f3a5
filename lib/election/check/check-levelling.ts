import { districtFinding } from './check-districts.ts';
import { keyOf, OUTCOME_LIMIT, outcomesOf, type Settle, subsets, type Tie } from './draws.ts';
import type { Place } from './facts.ts';
import type { Finding, Holding, SystemCheck } from './finding.ts';
import type { Chamber } from './levelling-chamber.ts';
import { runLevelling, seatsOnOffer } from './levelling-run.ts';
import { total } from './ratio.ts';

/** The chamber after supposing winners for ties, which are by their keys. */
interface Run {
  supposed: ReadonlyMap<string, { tie: Tie; winners: string[] }>;
  chamber: Chamber;
  open: Tie[];
}

export const checkLevelling: SystemCheck = (facts, settle) => {
  const { places, rules } = facts;
  const { levelling = { seats: 0, percent: 0, placement: 'highest-quotient', surplus: 'keep' } } = rules;
  const own = new Map(
    places.map((place) => [place, districtFinding(facts, place, [place.seats, place.seats], settle)]),
  );

  const run = (supposed: Run['supposed']): Run => {
    const either: Settle = (tie) => settle(tie) ?? supposed.get(keyOf(tie))?.winners;
    const chamber: Chamber = new Map();
    const open = [...own].flatMap(([place, found]) => {
      const again = found.ties.length > 0 && supposed.size > 0;
      const { holdings, ties } = again ? districtFinding(facts, place, [place.seats, place.seats], either) : found;
      chamber.set(place, new Map(holdings));
      return ties;
    });
    return { supposed, chamber, open: runLevelling(facts, levelling, chamber, open, either) };
  };
  const first = run(new Map());
  const ends = allEnds(first, run);
  const runs = ends ?? [first];

  const ownSeat = levelling.placement === 'one-per-district' ? 1 : 0;
  const districts: Finding['districts'] = new Map();
  for (const [place, { account }] of own) {
    const holdings = lowest(runs.map(({ chamber }) => chamber.get(place) ?? new Map<string, Holding>()));
    const placed = (chamber: Chamber): number => total(held(chamber, place).map((each) => each.levelling ?? 0));
    const vacant = ends && !place.silent && ends.every(({ chamber }) => placed(chamber) < ownSeat) ? 1 : 0;
    const found = { awaiting: account.awaiting + (place.silent ? ownSeat : 0), unfilled: account.unfilled + vacant };
    const settled = ends && !varies(runs, place) && { tied: 0 };
    districts.set(place.id, { holdings, account: { ...found, ...settled } });
  }

  const accounts = [...own.values()].map(({ account }) => account);
  const house = total(places.map(({ seats }) => seats)) + levelling.seats;
  const awaiting = total(accounts.map((each) => each.awaiting)) + levelling.seats - seatsOnOffer(facts, levelling);
  const filled = ({ chamber }: Run): number =>
    total(places.flatMap((at) => held(chamber, at).map(({ seats }) => seats)));
  const unfilled = ends
    ? house - awaiting - Math.max(...ends.map(filled))
    : total(accounts.map((each) => each.unfilled));
  const account = { total: house, awaiting, unfilled };
  if (!ends) return { account, districts, ties: first.open, cutShort: true };
  return { account, districts, ...reportable(ends, places) };
};

const held = (chamber: Chamber, place: Place): Holding[] => [...(chamber.get(place)?.values() ?? [])];

/** Every run in which no tie is left open; undefined past the limit. */
function allEnds(first: Run, run: (supposed: Run['supposed']) => Run): Run[] | undefined {
  const ends: Run[] = [];
  const waiting = [first];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [tie] = next.open;
    if (!tie) {
      ends.push(next);
      continue;
    }
    const ways = outcomesOf(tie) ?? subsets(tie.among, tie.seats, OUTCOME_LIMIT);
    const atLeast = ends.length + waiting.length + (ways?.length ?? 0) * 2 ** (next.open.length - 1);
    if (!ways || atLeast > OUTCOME_LIMIT) return undefined;
    for (const winners of ways) waiting.push(run(new Map([...next.supposed, [keyOf(tie), { tie, winners }]])));
  }
  return ends;
}

function lowest(all: ReadonlyMap<string, Holding>[]): Map<string, Holding> {
  const low = (party: string, kind: keyof Holding): number =>
    Math.min(...all.map((each) => each.get(party)?.[kind] ?? 0));
  return new Map(
    [...(all[0]?.keys() ?? [])].map((party) => [
      party,
      { seats: low(party, 'seats'), levelling: low(party, 'levelling'), returned: low(party, 'returned') },
    ]),
  );
}

/** A district's seats by party, in one string for comparing. */
function signature({ chamber }: Run, place: Place): string {
  return [...place.votes.keys()].map((party) => chamber.get(place)?.get(party)?.seats ?? 0).join();
}

const varies = (runs: readonly Run[], place: Place): boolean =>
  runs.length > 1 && new Set(runs.map((run) => signature(run, place))).size > 1;

/** A tie may be reported if it arises in every run. It must be, if one way of settling it rules some holding out. */
function reportable(ends: readonly Run[], places: readonly Place[]): Pick<Finding, 'ties' | 'allowedTies'> {
  const unsure = places.filter((place) => varies(ends, place));
  if (unsure.length === 0) return { ties: [] };
  const holdingsIn = (runs: readonly Run[]): number =>
    total(
      unsure.flatMap((place) =>
        [...place.votes.keys()].map(
          (id) => new Set(runs.map((run) => run.chamber.get(place)?.get(id)?.seats ?? 0)).size,
        ),
      ),
    );
  const all = holdingsIn(ends);
  const always = [...(ends[0]?.supposed ?? [])].filter(([key]) => ends.every(({ supposed }) => supposed.has(key)));
  const deciding = always.filter(([key]) => {
    const way = (run: Run): string | undefined => run.supposed.get(key)?.winners.join();
    return [...new Set(ends.map(way))].some((one) => holdingsIn(ends.filter((run) => way(run) === one)) < all);
  });
  return {
    ties: deciding.map(([, { tie }]) => tie),
    allowedTies: deciding.length > 0 ? [] : always.map(([, { tie }]) => tie),
  };
}
