import { ceilDivide } from '../../apportion/arithmetic/integers.ts';
import type { Threshold } from '../rules.ts';
import { clears, type Hurdle } from '../steps/hurdles.ts';
import type { DistrictPoll, Poll } from '../steps/poll.ts';
import { least } from '../steps/sums.ts';
import type { Gate } from '../steps/thresholds.ts';
import { type Crossings, UNHINDERED } from './race.ts';

/** The votes, each weighing `step`, that carry a party over one hurdle; Infinity if none do. */
type Distance = (hurdle: Hurdle, party: string, step: bigint) => number;

/** Whether it matters to a threshold in which district votes are won or lost. */
export function dependsOnPlace({ scope, votes, constituencySeats }: Threshold, poll: Poll): boolean {
  return constituencySeats === undefined && (scope !== 'national' || (votes !== undefined && poll.voterWeight > 1n));
}

/** For votes that change in `district`. Without one, thresholds that depend on the place are taken as they stand. */
export function crossingsOf(poll: Poll, gate: Gate, district?: DistrictPoll): (party: string) => Crossings {
  const tests = gate.thresholds.map((threshold) => {
    const hurdles = gate.hurdles(threshold, district);
    const index = district && threshold.scope === 'any-district' ? poll.districts.indexOf(district) : 0;
    const moved = district || !dependsOnPlace(threshold, poll) ? hurdles[index] : undefined;
    return { threshold, moved, unmoved: hurdles.filter((hurdle) => hurdle !== moved) };
  });

  return (party) => {
    if (gate.needsNone(party)) return UNHINDERED;
    const across = (moved: Hurdle | undefined, distance: Distance): number =>
      moved ? distance(moved, party, moved.step(district)) : Infinity;

    const met = tests.filter(({ threshold }) => gate.meets(threshold, party, district));
    if (met.length === 0) {
      const first = (distance: Distance): number => least(tests, ({ moved }) => across(moved, distance));
      return { entry: first(toClear), admission: first(toBeAdmitted), fall: 0, exit: 0 };
    }
    const isSafe = met.some(({ unmoved }) => unmoved.some((hurdle) => clears(hurdle, party)));
    const last = (distance: Distance): number =>
      isSafe ? Infinity : Math.max(...met.map(({ moved }) => across(moved, distance)));
    return { entry: 0, admission: 0, fall: last(toFall), exit: last(toSink) };
  };
}

/** The least x with (votes + x) / (base + x) ≥ part; or (votes + x) / base, where votes do not add to the base. */
const toClear: Distance = (hurdle, party, step) => {
  const { num, den } = hurdle.part(party);
  const gain = step * (hurdle.growth === 'with-votes' ? den - num : den);
  if (hurdle.base === undefined || gain === 0n) return Infinity;
  return Number(ceilDivide(hurdle.base * num - hurdle.votesOf(party) * den, gain));
};

/** The least x with (votes − x) / (base − x) < part; or (votes − x) / base, where votes do not add to the base. */
const toFall: Distance = (hurdle, party, step) => {
  const { num, den } = hurdle.part(party);
  const loss = step * (hurdle.growth === 'with-votes' ? den - num : den);
  if (hurdle.base === undefined || loss === 0n) return Infinity;
  return Number((hurdle.votesOf(party) * den - hurdle.base * num) / loss + 1n);
};

/** The least x with votes / (base − x) ≥ part. */
const toBeAdmitted: Distance = (hurdle, party, step) => {
  const { num, den } = hurdle.part(party);
  if (hurdle.base === undefined || hurdle.growth !== 'with-votes' || num === 0n) return Infinity;
  return Number(ceilDivide(hurdle.base * num - hurdle.votesOf(party) * den, step * num));
};

/** The least x with votes / (base + x) < part. */
const toSink: Distance = (hurdle, party, step) => {
  const { num, den } = hurdle.part(party);
  if (hurdle.base === undefined || hurdle.growth !== 'with-votes' || num === 0n) return Infinity;
  return Number((hurdle.votesOf(party) * den - hurdle.base * num) / (step * num) + 1n);
};
