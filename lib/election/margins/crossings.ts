import type { Threshold } from '../rules.ts';
import { clears, type Hurdle } from '../steps/hurdles.ts';
import type { DistrictPoll, Poll } from '../steps/poll.ts';
import { least } from '../steps/sums.ts';
import type { Gate } from '../steps/thresholds.ts';

/** Where added votes carry parties over the thresholds; Infinity if never. */
export interface Crossings {
  /** The fewest votes of its own with which a party qualifies; 0 if it does already. */
  entry(party: string): number;
  /** The fewest votes for another party with which it no longer does. */
  exit(party: string): number;
}

/** For votes added in `district`. Without one, thresholds that depend on where votes fall are taken as they stand. */
export function crossingsOf(poll: Poll, gate: Gate, district?: DistrictPoll): Crossings {
  const moved = (threshold: Threshold): Hurdle | undefined => {
    const hurdles = gate.hurdles(threshold, district);
    if (threshold.scope === 'any-district') return district && hurdles[poll.districts.indexOf(district)];
    const dependsOnPlace = threshold.scope === 'district' || (threshold.votes !== undefined && poll.voterWeight > 1n);
    return district || !dependsOnPlace ? hurdles[0] : undefined;
  };
  const tests = gate.thresholds.map((threshold) => ({ threshold, hurdle: moved(threshold) }));

  return {
    entry(party) {
      if (gate.admits(party, district)) return 0;
      return least(tests, ({ hurdle }) => (hurdle ? votesToClear(hurdle, party, hurdle.step(district)) : Infinity));
    },
    exit(party) {
      if (gate.needsNone(party)) return Infinity;
      const holdsFor = tests.map(({ threshold, hurdle }) => {
        if (!gate.meets(threshold, party, district)) return 0;
        const elsewhere = gate.hurdles(threshold, district).some((other) => other !== hurdle && clears(other, party));
        return hurdle && !elsewhere ? votesToSink(hurdle, party, hurdle.step(district)) : Infinity;
      });
      return Math.max(...holdsFor);
    },
  };
}

/** The least x with (votes + x) / (base + x) ≥ part; or (votes + x) / base, where votes do not add to the base. */
function votesToClear(hurdle: Hurdle, party: string, step: bigint): number {
  const { num, den } = hurdle.part(party);
  const gain = step * (hurdle.growth === 'with-votes' ? den - num : den);
  if (hurdle.base === undefined || gain === 0n) return Infinity;
  return Number((hurdle.base * num - hurdle.votesOf(party) * den + gain - 1n) / gain);
}

/** The least x with votes / (base + x) < part. */
function votesToSink(hurdle: Hurdle, party: string, step: bigint): number {
  const { num, den } = hurdle.part(party);
  if (hurdle.base === undefined || hurdle.growth !== 'with-votes' || num === 0n) return Infinity;
  return Number((hurdle.votesOf(party) * den - hurdle.base * num) / (step * num) + 1n);
}
