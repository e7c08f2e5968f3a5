import type { Poll } from '../steps/poll.ts';
import { mapValues } from '../steps/sums.ts';
import { assured } from './assured.ts';
import { type Forecast, outstandingInAll, withConstituencies } from './certainty.ts';
import { assuredInDistrict, isDecided } from './in-district.ts';

export const forecastDistricts: Forecast = (poll, outlook, seating) => {
  const sizes = assuredSizes(poll);
  const districts = seating.districts.map(({ district, cells }) => {
    const pool = { seats: district.district.seats ?? sizes?.get(district.id) ?? 0, exact: !sizes };
    const seats = isDecided(outlook, district, pool)
      ? mapValues(cells, (cell) => cell.seats)
      : withConstituencies(poll, district, assuredInDistrict(poll, outlook, district, pool));
    return [district.id, seats] as const;
  });
  return { districts: new Map(districts) };
};

function assuredSizes(poll: Poll): Map<string, number> | undefined {
  const { districtSeats, seats = 0 } = poll.rules;
  const field = poll.districts.map(({ id, valid }) => ({ id, votes: valid, sure: true }));
  return districtSeats && assured(districtSeats, field, { seats, exact: true }, outstandingInAll(poll));
}
