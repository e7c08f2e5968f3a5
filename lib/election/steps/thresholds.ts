import type { Threshold } from '../rules.ts';
import { clears, type Hurdle, hurdleOf, lacksElectorate } from './hurdles.ts';
import type { DistrictPoll, Poll } from './poll.ts';

/** A set of thresholds, applied to a count. */
export interface Gate {
  thresholds: readonly Threshold[];
  /** There are no thresholds, or the party is exempt. */
  needsNone(party: string): boolean;
  /** A party takes part if it is exempt or meets any one threshold. Without a district: in the national tier. */
  admits(party: string, district?: DistrictPoll): boolean;
  /** The first rule that lets a party in, in words. */
  reason(party: string, district?: DistrictPoll): string | undefined;
  /** The hurdles of which a party must clear one to meet a threshold. */
  hurdles(threshold: Threshold, district?: DistrictPoll): readonly Hurdle[];
  meets(threshold: Threshold, party: string, district?: DistrictPoll): boolean;
  notes: string[];
}

export function gateOf(poll: Poll, thresholds: readonly Threshold[] = poll.rules.thresholds): Gate {
  const exempt = new Set(poll.rules.exempt);
  const positions = new Map(poll.districts.map((district, index) => [district, index]));
  const measured = new Map(thresholds.map((threshold) => [threshold, measure(threshold, poll)]));
  const metSomewhere = new Map(thresholds.map((threshold) => [threshold, new Map<string, boolean>()]));

  const hurdles: Gate['hurdles'] = (threshold, district) => {
    const all = measured.get(threshold) ?? [];
    const index = district && threshold.scope === 'district' ? positions.get(district) : undefined;
    return index === undefined ? all : all.slice(index, index + 1);
  };
  const meets: Gate['meets'] = (threshold, party, district) => {
    const { constituencySeats, scope } = threshold;
    if (constituencySeats !== undefined) return (poll.constituencySeats.get(party) ?? 0) >= constituencySeats;
    const known = district && scope === 'district' ? undefined : metSomewhere.get(threshold);
    const met = known?.get(party) ?? hurdles(threshold, district).some((hurdle) => clears(hurdle, party));
    known?.set(party, met);
    return met;
  };
  const needsNone: Gate['needsNone'] = (party) => thresholds.length === 0 || exempt.has(party);

  return {
    thresholds,
    needsNone,
    hurdles,
    meets,
    admits: (party, district) => needsNone(party) || thresholds.some((each) => meets(each, party, district)),
    reason(party, district) {
      if (needsNone(party)) return thresholds.length > 0 ? 'exempt' : undefined;
      const met = thresholds.find((threshold) => meets(threshold, party, district));
      return met && inWords(met, party);
    },
    notes:
      thresholds.some(({ of }) => of === 'electorate') && poll.districts.some(lacksElectorate)
        ? ['A threshold on the electorate cannot be met while a district that has votes has no stated electorate.']
        : [],
  };
}

function measure(threshold: Threshold, poll: Poll): Hurdle[] {
  if (threshold.constituencySeats !== undefined) return [];
  if (threshold.scope === 'national') return [hurdleOf(threshold, poll)];
  return poll.districts.map((district) => hurdleOf(threshold, poll, district));
}

const PLACES = { national: 'nationally', district: 'in the district', 'any-district': 'in some district' };
const BASES = { valid: '', 'valid-and-blank': ' of valid and blank votes', electorate: ' of the electorate' };

function inWords(threshold: Threshold, party: string): string {
  const { constituencySeats, votes, scope = 'national', of = 'valid' } = threshold;
  if (constituencySeats !== undefined) return `${constituencySeats} or more constituency seats`;
  const percent = threshold.byParty?.[party] ?? threshold.percent;
  const amount = votes !== undefined ? `${votes} votes` : percent !== undefined ? `${percent}%` : threshold.fraction;
  return `${amount}${BASES[of]} ${PLACES[scope]}`;
}
