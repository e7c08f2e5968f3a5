/** A house of 9, by D'Hondt. */
export const valley = (id, more) => ({
  id,
  name: 'Valley Council',
  rules: { method: 'dhondt' },
  parties: [
    { id: 'red', name: 'Red' },
    { id: 'blue', name: 'Blue' },
    { id: 'green', name: 'Green' },
  ],
  districts: [
    { id: 'north', name: 'North', seats: 5, units: 2 },
    { id: 'south', name: 'South', seats: 4, units: 2 },
  ],
  ...more,
});

export const tally = (...rows) => ['district,unit,electorate,red,blue,green', ...rows].join('\n');

/** Red 5000, 2500, 1667 and Blue 3100, 1550 are the five highest quotients. Green's 1400 is the sixth. */
export const NORTH = tally('north,1,9000,3000,2000,400', 'north,2,9000,2000,1100,1000');

/** One unit of two. Blue 900, 450, 300 and Green 400 are the four highest; Red has 100. */
export const HALF_OF_SOUTH = tally('south,1,9000,100,900,400');
