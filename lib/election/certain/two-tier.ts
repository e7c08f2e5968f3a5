import { mapValues, only } from '../steps/sums.ts';
import { assured, mayRefuse } from './assured.ts';
import { type Forecast, nationalField, outstandingInAll, withConstituencies } from './certainty.ts';

export const forecastTwoTiers: Forecast = (poll, outlook) => {
  const { rules } = poll;
  const outstanding = outstandingInAll(poll);
  const shares = assured(rules, nationalField(poll, outlook), { seats: rules.seats ?? 0, exact: true }, outstanding);
  const parties = only(shares, (party) => !mayRefuse(rules, poll.districts.length, shares.get(party) ?? 0));

  const lists = mapValues(parties, (seats, party) => {
    const field = poll.districts.map(({ id, votes }) => ({ id, votes: votes.get(party) ?? 0, sure: true }));
    return assured(rules, field, { seats, exact: false }, outstanding);
  });
  const districts = poll.districts.map((district) => {
    const seats = mapValues(lists, (byDistrict) => byDistrict.get(district.id) ?? 0);
    return [district.id, withConstituencies(poll, district, seats)] as const;
  });
  return { districts: new Map(districts), parties };
};
