import type { Poll } from '../steps/poll.ts';
import { sum } from '../steps/sums.ts';
import { assured, type Prospect } from './assured.ts';
import { type Forecast, nationalField } from './certainty.ts';

/** Party totals only: until the count is complete, a vote anywhere can move a seat in any district. */
export const forecastBiproportional: Forecast = (poll, outlook) => {
  const house = sum(poll.districts, ({ district }) => district.seats ?? 0);
  const field = nationalField(poll, outlook).map((each) => ({
    ...each,
    votes: Number((poll.weights.get(each.id) ?? 0n) / poll.voterWeight),
  }));
  // In whole voters. What is rounded off a party is counted as still to come.
  const roundedOff = poll.voterWeight > 1n ? field.length : 0;
  const outstanding = sum(poll.districts, (each) => Math.ceil(each.outstanding / each.votesPerVoter)) + roundedOff;
  const parties = assured(poll.rules, field, { seats: house, exact: true }, outstanding);
  return { districts: new Map(), ...(tableWillExist(poll, field, house, parties) && { parties }) };
};

/**
 * A table exists if no set of parties is due more seats than there are where any of them has votes. It is enough
 * that each party's districts could hold all the seats not assured to parties with a wider reach.
 */
function tableWillExist(poll: Poll, field: Prospect[], house: number, least: ReadonlyMap<string, number>): boolean {
  const contested = poll.districts.every(({ votes }) => field.some(({ id, sure }) => sure && votes.has(id)));
  const reaches = field.map(({ id }) => ({
    id,
    seats: sum(poll.districts, ({ district, votes }) => (votes.has(id) ? (district.seats ?? 0) : 0)),
  }));
  const takenByWider = (seats: number): number =>
    sum(reaches, (each) => (each.seats > seats ? (least.get(each.id) ?? 0) : 0));
  return contested && reaches.every(({ seats }) => house - takenByWider(seats) <= seats);
}
