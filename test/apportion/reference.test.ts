import { describe, expect, test } from 'vitest';
import { allocate, ApportionError, state2020 } from '../../lib/apportion/index.ts';
import { hasShared, sharedJson, sharedText } from '../support/shared.ts';

describe.skipIf(!hasShared)('the reference data', () => {
  test('every edge case has its listed answer', () => {
    const cases = sharedJson('edge-cases.json');
    expect(cases.length).toBeGreaterThan(0);
    for (const { name, votes, seats, options, expect: expected, refused } of cases) {
      if (refused) expect(() => allocate(votes, seats, options), name).toThrow(ApportionError);
      else expect(allocate(votes, seats, options), name).toStrictEqual(expected);
    }
  });

  test.each(['adams', 'balinski-young', 'dean', 'dhondt', 'hamilton', 'huntington-hill', 'sainte-lague'])(
    '%s gives the states their 2020 seats',
    (method) => {
      const expected = { seats: column(method).map(Number), ties: [], unfilled: 0 };
      expect(allocate(column('pop').map(Number), 435, { method })).toStrictEqual(expected);
    },
  );

  test('state2020 holds the census figures', () => {
    for (const key of ['GEOID', 'name', 'pop', 'abb'])
      expect(state2020.map((row) => String(row[key]))).toEqual(column(key));
  });
});

function column(heading) {
  const lines = sharedText('state_2020.csv').trim().split(/\r?\n/);
  const [headings, ...rows] = lines.map((line) => line.split(','));
  return rows.map((row) => row[headings.indexOf(heading)]);
}
