import { decimal, fraction, type Fraction } from '../../apportion/arithmetic/fraction.ts';
import type { Threshold } from '../rules.ts';
import type { DistrictPoll, Poll } from './poll.ts';

/** A threshold in one place: a party clears it with `part` of `base`. All amounts are in the same whole units. */
export interface Hurdle {
  votesOf(party: string): bigint;
  part(party: string): Fraction;
  /** Undefined for an electorate that nobody has stated. */
  base: bigint | undefined;
  /** How votes to come change the base: they add to it, leave it alone, or bring more of the electorate. */
  growth: 'with-votes' | 'none' | 'unknown';
  /** What a vote in `district` adds; without one, what a voter adds. */
  step(district?: DistrictPoll): bigint;
  /** The most that can still come; undefined if there is no bound. */
  outstanding: bigint | undefined;
}

/** A threshold of votes, measured in one district or, without one, in the whole country. */
export function hurdleOf(threshold: Threshold, poll: Poll, district?: DistrictPoll): Hurdle {
  const places = district ? [district] : poll.districts;
  // Shares of the country compare voters; a number of votes is of votes as cast.
  const weighted = !district && threshold.votes === undefined;
  const step = (place?: DistrictPoll): bigint => (weighted ? (place?.weight ?? poll.voterWeight) : 1n);
  const total = (of: (place: DistrictPoll) => number): bigint =>
    places.reduce((all, place) => all + BigInt(of(place)) * step(place), 0n);

  const common = {
    votesOf: (party: string) => BigInt((weighted ? poll.weights : (district ?? poll).votes).get(party) ?? 0),
    part: partOf(threshold),
    step,
    outstanding: places.some((place) => place.outstanding === Infinity) ? undefined : total((p) => p.outstanding),
  };
  if (threshold.votes !== undefined) return { ...common, base: BigInt(threshold.votes), growth: 'none' };
  if (threshold.of !== 'electorate') {
    const blanks = threshold.of === 'valid-and-blank' ? total((p) => p.blank * p.votesPerVoter) : 0n;
    return { ...common, base: total((p) => p.valid) + blanks, growth: 'with-votes' };
  }
  return {
    ...common,
    base: places.some(lacksElectorate) ? undefined : total((p) => p.electorate * p.votesPerVoter),
    growth: places.every((place) => place.complete || place.district.electorate) ? 'none' : 'unknown',
  };
}

export const lacksElectorate = ({ valid, electorate }: DistrictPoll): boolean => valid > 0 && electorate === 0;

function partOf({ percent, fraction: written = '1/1', byParty = {} }: Threshold): (party: string) => Fraction {
  const hundredths = (value: number): Fraction => fraction(decimal(value).num, decimal(value).den * 100n);
  const [num = 1n, den = 1n] = written.split('/').map(BigInt);
  const usual = percent === undefined ? fraction(num, den) : hundredths(percent);
  return (party) => (byParty[party] === undefined ? usual : hundredths(byParty[party]));
}

/** Equal is enough, but no votes never are. `own` and `others` are amounts supposed to come on top of the count. */
export function clears(hurdle: Hurdle, party: string, own = 0n, others = 0n): boolean {
  if (hurdle.base === undefined) return false;
  const votes = hurdle.votesOf(party) + own;
  const base = hurdle.growth === 'with-votes' ? hurdle.base + own + others : hurdle.base;
  const { num, den } = hurdle.part(party);
  return votes > 0n && votes * den >= base * num;
}
