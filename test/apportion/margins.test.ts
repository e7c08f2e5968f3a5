import { expect, test } from 'vitest';
import { margins } from '../../lib/apportion/index.ts';
import { allocateOrRefuse, elections, forAll, RULES, smallVotes } from './cases.ts';

const SEARCHED = 150;

/** Tries every count in turn, up or down, until the party's seats move that way. */
function bruteForce({ votes, seats, options }, party, direction) {
  const heldWith = (count) => allocateOrRefuse(votes.with(party, count), seats, options)?.seats[party];
  const now = heldWith(votes[party]);
  for (let change = 1; change <= (direction > 0 ? SEARCHED : votes[party]); change++) {
    if ((heldWith(votes[party] + direction * change) - now) * direction > 0) return change;
  }
  return null;
}

test.each(RULES)('%o: margins agree with trying every count', (rule) => {
  forAll(elections(rule, smallVotes(40, 5), 14), 30, (election) => {
    const { votes, seats, options } = election;
    const now = allocateOrRefuse(votes, seats, options);
    if (now === undefined) return;
    margins(votes, seats, options).forEach(({ toGain, toLose }, party) => {
      expect(toLose).toBe(bruteForce(election, party, -1));
      expect(toGain > SEARCHED ? null : toGain).toBe(bruteForce(election, party, +1));
      if (toGain === null) return;
      const after = allocateOrRefuse(votes.with(party, votes[party] + toGain), seats, options);
      expect(after.seats[party]).toBeGreaterThan(now.seats[party]);
    });
  });
});

test('a margin is the distance to a rival quotient, and a tie is not a win', () => {
  // The seats went to 100, 60 and 50. Red's third needs v / 3 > 60, and its second is unsafe at v / 2 = 30.
  // Blue's second needs v / 2 > 50, and its first falls to 100 / 3.
  expect(margins({ Red: 100, Blue: 60 }, 3, { method: 'dhondt' })).toEqual({
    Red: { toGain: 81, toLose: 40 },
    Blue: { toGain: 41, toLose: 27 },
  });
});

test('the threshold can be nearer than any quotient', () => {
  // 7 of 101 is under 7%, so one more vote for the large party puts the small one out, as does one fewer of its own.
  const [large, small] = margins([93, 7], 20, { method: 'sainte-lague', threshold: { percent: 7 } });
  expect([large.toGain, small.toLose]).toEqual([1, 1]);
});

test('shares move by their finest decimal place', () => {
  // 0.61 / 1 must be beaten by 0.62; the leader has the only seat, and cannot gain.
  expect(margins([0.61, 0.39], 1, { method: 'dhondt' }).map(({ toGain }) => toGain)).toEqual([null, 0.23]);
});

test.each(RULES.filter(({ method }) => method !== 'balinski-young'))(
  '%o: margins hold in a house of a million',
  (rule) => {
    const votes = [9_876_543_210, 1_234_567_891, 76_543_211, 54_321, 4_999];
    const heldWith = (party, change) =>
      allocateOrRefuse(votes.with(party, votes[party] + change), 1e6, rule)?.seats[party];
    margins(votes, 1e6, rule).forEach(({ toGain, toLose }, party) => {
      const now = heldWith(party, 0);
      expect(heldWith(party, toGain)).toBeGreaterThan(now);
      expect(heldWith(party, toGain - 1) ?? now).toBeLessThanOrEqual(now);
      if (now === 0) return;
      expect(heldWith(party, -toLose)).toBeLessThan(now);
      expect(heldWith(party, 1 - toLose) ?? now).toBeGreaterThanOrEqual(now);
    });
  },
);

test('Balinski-Young margins refuse a house that would take too long', () => {
  expect(() => margins([3, 2, 1], 100_000, { method: 'balinski-young' })).toThrow(/limited to 250000/);
});

test('Balinski-Young margins are found across 300 decimal places', () => {
  // The small party takes the last seat when its votes beat the large one's 6 · 10¹⁵ / 10,001.
  const [small, large] = margins([1e-300, 6e15], 10_001, { method: 'balinski-young' });
  expect(small.toGain).toBeCloseTo(6e15 / 10_001, 2);
  expect(large).toEqual({ toGain: null, toLose: 6e15 });
});

test('a search that grows too long is refused', { timeout: 60_000 }, () => {
  const votes = Array.from({ length: 1_000 }, (_, index) => index ** 2 || 1e-300);
  expect(() => margins(votes, 100_000, { method: 'hamilton' })).toThrow(expect.objectContaining({ code: 'too-large' }));
});
