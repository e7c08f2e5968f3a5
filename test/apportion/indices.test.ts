import { expect, test } from 'vitest';
import { gallagher, loosemoreHanby } from '../../lib/apportion/index.ts';

test('both indices measure the gaps between vote and seat percentages', () => {
  // 50, 30, 20 against 70, 30, 0 and 60, 40, 0: gaps of 20, 0, 20 and of 10, 10, 20.
  expect(gallagher([50, 30, 20], [7, 3, 0])).toBeCloseTo(20, 10);
  expect(gallagher([50, 30, 20], [6, 4, 0])).toBeCloseTo(Math.sqrt(300), 10);
  expect(loosemoreHanby({ Red: 0.5, Blue: 0.3, Green: 0.2 }, { Blue: 4, Red: 6 })).toBeCloseTo(20, 10);
});

test.each([
  ['votes', [0, 0], [1, 1]],
  ['seats', [5, 3], [0, 0]],
  ['seats', [5, 3], [1]],
  ['seats', [5, 3], [1, -1]],
  ['seats', { Red: 5 }, { Blue: 1 }],
])('a bad %s is refused: %j, %j', (argument, votes, seats) => {
  expect(() => gallagher(votes, seats)).toThrow(expect.objectContaining({ argument }));
});
