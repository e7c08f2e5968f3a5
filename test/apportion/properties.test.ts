import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { allocate, verify } from '../../lib/apportion/index.ts';
import { allocateOrRefuse, awkwardVotes, DIVISOR_RULES, elections, forAll, RULES, smallVotes } from './cases.ts';
import { afterLots, possibleResults, seatsIn } from './oracle.ts';

const asSet = (results) => results?.map(String).sort();

function expectOracleAgrees({ votes, seats, options }) {
  const result = allocateOrRefuse(votes, seats, options);
  const expected = possibleResults(votes, seats, options);
  expect(asSet(result && afterLots(result))).toEqual(asSet(expected));
  if (result === undefined) return;
  expect(result.seats).toEqual(votes.map((_, party) => Math.min(...expected.map((held) => held[party]))));
  expect(result.unfilled).toBe(seats - seatsIn(expected[0]));
  for (const party of result.ties.flatMap((tie) => tie.among)) {
    expect(expected.some((held) => held[party] > result.seats[party])).toBe(true);
  }
  expect(verify(votes, seats, result, options)).toEqual([]);
}

describe.each(RULES)('%o', (rule) => {
  test('agrees with the oracle on seats, ties and refusals', () => {
    forAll(elections(rule, awkwardVotes, 30), 300, expectOracleAgrees);
  });

  test('does not depend on the order of the parties', () => {
    forAll(fc.tuple(awkwardVotes, fc.nat(30), fc.nat(7)), 60, ([votes, seats, cut]) => {
      const shuffle = (values) => [...values.slice(cut), ...values.slice(0, cut).reverse()];
      const [plain, shuffled] = [votes, shuffle(votes)].map((order) => allocateOrRefuse(order, seats, rule));
      expect(asSet(shuffled && afterLots(shuffled))).toEqual(asSet(plain && afterLots(plain).map(shuffle)));
    });
  });

  test('passes the verifier with many parties, or a vast house', () => {
    const most = rule.method === 'balinski-young' ? 2000 : Number.MAX_SAFE_INTEGER;
    const many = fc.array(fc.oneof(fc.nat(50), fc.nat(1e9)), { minLength: 60, maxLength: 200 });
    const shares = fc.array(fc.double({ min: 0, max: 1, noNaN: true }), { minLength: 1, maxLength: 5 });
    const house = fc.oneof(
      fc.nat(2000),
      fc.maxSafeNat().map((seats) => seats % most),
    );
    forAll(fc.tuple(fc.oneof(many, shares, awkwardVotes), house), 40, ([votes, seats]) => {
      const result = allocateOrRefuse(votes, seats, rule);
      if (result) expect(verify(votes, seats, result, rule)).toEqual([]);
    });
  });
});

test('Balinski-Young agrees with the oracle where ties run into the cap', () => {
  const votes = fc.array(fc.constantFrom(1, 1, 2, 3, 4, 6, 12), { minLength: 3, maxLength: 8 });
  forAll(elections({ method: 'balinski-young' }, votes, 30), 1000, expectOracleAgrees);
});

const roundsItsQuota = ({ quota }) => quota === 'droop' || quota === 'hagenbach-bischoff-rounded';

test.each(RULES.filter((rule) => !roundsItsQuota(rule)))('%o does not depend on the scale of the votes', (rule) => {
  const scale = fc.tuple(fc.integer({ min: 1, max: 999 }), fc.constantFrom(11, 0, -1, -4, -9, -310));
  forAll(fc.tuple(smallVotes(20, 6), fc.nat(30), scale), 80, ([votes, seats, [factor, power]]) => {
    const scaled = votes.map((count) => Number(`${count * factor}e${power}`));
    const options = { ...rule, threshold: seats % 2 === 0 ? { percent: 10 } : undefined };
    expect(allocateOrRefuse(scaled, seats, options)).toEqual(allocateOrRefuse(votes, seats, options));
  });
});

test.each([...DIVISOR_RULES, { method: 'balinski-young' }])('%o takes no seat away when the house grows', (rule) => {
  forAll(fc.tuple(awkwardVotes, fc.integer({ min: 8, max: 200 })), 80, ([votes, seats]) => {
    const larger = afterLots(allocate(votes, seats + 1, rule));
    for (const before of afterLots(allocate(votes, seats, rule))) {
      expect(larger.some((after) => after.every((held, party) => held >= before[party]))).toBe(true);
    }
  });
});

test.each(['hamilton', 'balinski-young'])('%s keeps every party within one seat of its exact quota', (method) => {
  forAll(fc.tuple(awkwardVotes.filter(seatsIn), fc.nat(200)), 200, ([votes, seats]) => {
    const total = votes.reduce((sum, count) => sum + BigInt(count), 0n);
    for (const result of afterLots(allocate(votes, seats, { method }))) {
      const gaps = result.map((held, party) => BigInt(held) * total - BigInt(votes[party]) * BigInt(seats));
      expect(gaps.filter((gap) => gap <= -total || gap >= total)).toEqual([]);
    }
  });
});
