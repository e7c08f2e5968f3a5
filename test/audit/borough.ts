/** Two districts by D'Hondt. */
export const borough = (id, more = {}) => ({
  id,
  name: 'Borough council',
  parties: [
    { id: 'red', name: 'Red' },
    { id: 'blue', name: 'Blue' },
  ],
  districts: [
    { id: 'north', name: 'North', seats: 3, units: 1 },
    { id: 'south', name: 'South', seats: 1, units: 1 },
  ],
  rules: { method: 'dhondt' },
  ...more,
});

/** One unit's tally, in an electorate of 1,000. */
export const tally = (district, red, blue, unit = '1') =>
  `district,unit,electorate,Red,Blue\n${district},${unit},1000,${red},${blue}\n`;
