import { describe, expect, test } from 'vitest';
import { headlineOf } from '../../web/dashboard/headline.ts';
import { progressOf } from '../../web/dashboard/progress.ts';

describe('progress', () => {
  const none = { districts: 0, completeDistricts: 0, expectedDistricts: 4, units: 0, expectedUnits: null };
  const percent = (status, reporting) => progressOf({ status, reporting: { ...none, ...reporting } }).percent;

  test('is rounded down, so that one missing unit in 6,325 is 99%', () => {
    expect(percent('partial', { units: 6324, expectedUnits: 6325 })).toBe(99);
  });

  test('stays below 100% while the count is partial, whatever the units say', () => {
    expect(percent('partial', { units: 7, expectedUnits: 6 })).toBe(99);
  });

  test('stays below 100% when a count is declared complete with units missing', () => {
    expect(percent('complete', { units: 9, expectedUnits: 10 })).toBe(90);
  });

  test('is 100% once everything is in', () => {
    expect(percent('complete', { units: 10, expectedUnits: 10 })).toBe(100);
  });

  test('is 0 when nothing is expected', () => {
    expect(percent('pre-election', { expectedUnits: 0, expectedDistricts: 0 })).toBe(0);
  });

  test('goes by complete districts where the number of units is not known', () => {
    const reporting = { ...none, districts: 3, completeDistricts: 1, units: 250 };
    expect(progressOf({ status: 'partial', reporting })).toEqual({
      percent: 25,
      begun: 75,
      words: '1 of 4 districts complete, 2 counting',
    });
  });
});

describe('the headline, in a house of 10', () => {
  const party = (name, [seats, certain]) => ({ name, seats, certain, votes: seats });

  test.each([
    ['pre-election', [0, 0], [0, 0], 'Waiting for the first results'],
    ['partial', [2, 0], [3, 0], 'Blue ahead with 3 seats'],
    ['partial', [6, 5], [3, 0], 'Red on course for a majority'],
    ['partial', [7, 6], [3, 0], 'A majority for Red'],
    ['complete', [5, 5], [5, 5], 'Red and Blue level on 5 seats'],
    ['complete', [5, 5], [4, 4], 'Most seats for Red'],
  ])('%s, with seats and certain seats of %j and %j: %s', (status, red, blue, headline) => {
    const parties = [party('Red', red), party('Blue', blue)];
    expect(headlineOf({ status, seats: { total: 10 }, parties })[0]).toBe(headline);
  });
});
