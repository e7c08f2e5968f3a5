/** Three parties by D'Hondt: five seats in the north and three in the south. */
export function smallElection(id, { north, south, ...more } = {}) {
  return {
    id,
    name: 'A small election',
    parties: [
      { id: 'red', name: 'Red' },
      { id: 'blue', name: 'Blue' },
      { id: 'green', name: 'Green' },
    ],
    districts: [
      { id: 'north', name: 'North', seats: 5, ...north },
      { id: 'south', name: 'South', seats: 3, ...south },
    ],
    rules: { method: 'dhondt' },
    ...more,
  };
}

/** A wide file of units, from rows such as `north,001,600,310,90`. */
export const units = (...rows) => ['district,unit,red,blue,green', ...rows].join('\n');

/** A wide file of district totals, from rows such as `north,true,600,310,90`. */
export const totals = (...rows) => ['district,final,red,blue,green', ...rows].join('\n');

/**
 * North: 600, 310, 300, 200 and 155 are the highest quotients, so Red has 3 and Blue 2.
 * South: 500, 250 and 210 are, so Green has 2 and Red 1.
 */
export const FINAL_TOTALS = totals('north,true,600,310,90', 'south,true,210,100,500');

export const votesOf = ({ parties }) => parties.map(({ votes }) => votes);
export const seatsOf = ({ parties }) => parties.map(({ seats }) => seats);
export const codesOf = (problems) => problems.map(({ code }) => code);
