import fc from 'fast-check';
import { expect, test } from 'vitest';
import { verify } from '../../lib/apportion/index.ts';
import { allocateOrRefuse, elections, forAll, RULES, smallVotes } from './cases.ts';

const add = (seats, party, change) => seats.with(party, seats[party] + change);

/** Wrong claims that are one step from the right one, and still account for every seat. */
function* nearMisses(right) {
  const { seats, ties, unfilled } = right;
  for (const party of seats.keys()) {
    yield { ...right, seats: add(seats, party, -1), unfilled: unfilled + 1 };
    yield { ...right, seats: add(seats, party, +1), unfilled: unfilled - 1 };
    for (const other of [...seats.keys()].filter((other) => other !== party)) {
      yield { ...right, seats: add(add(seats, party, -1), other, +1) };
      yield { ...right, seats: add(seats, party, -1), ties: [...ties, { among: [party, other], seats: 1 }] };
    }
    for (const [place, tie] of ties.entries()) {
      const without = tie.among.filter((contender) => contender !== party);
      const among = without.length < tie.among.length ? without : [...without, party];
      yield { ...right, ties: ties.with(place, { ...tie, among }) };
    }
  }
  for (const [place, { among, seats: count, outcomes }] of ties.entries()) {
    const settled = (outcomes?.[0] ?? among.slice(0, count)).reduce((held, party) => add(held, party, +1), seats);
    yield { ...right, seats: settled, ties: ties.toSpliced(place, 1) };
    const others = outcomes ? [undefined, outcomes.slice(1), outcomes.with(0, outcomes[1])] : [[among.slice(0, count)]];
    for (const wrong of others) yield { ...right, ties: ties.with(place, { among, seats: count, outcomes: wrong }) };
  }
}

function expectNearMissesCaught({ votes, seats, options }) {
  const right = allocateOrRefuse(votes, seats, options);
  const claims = right ? nearMisses(right) : [{ seats: votes.map(() => 0).with(0, seats), ties: [], unfilled: 0 }];
  expect([...claims].filter((claim) => verify(votes, seats, claim, options).length === 0)).toEqual([]);
}

test.each(RULES)('%o: every near miss draws an objection', (rule) => {
  forAll(elections(rule, smallVotes(8, 5), 12), 60, expectNearMissesCaught);
});

test('so does every near miss of a tie under the Balinski-Young cap', () => {
  const votes = fc.array(fc.constantFrom(1, 2, 4), { minLength: 4, maxLength: 6 });
  forAll(
    fc.record({ votes, seats: fc.nat(15), options: fc.constant({ method: 'quota' }) }),
    100,
    expectNearMissesCaught,
  );
});

test('an objection names the parties', () => {
  // 60 / 2 = 30 is less than 100 / 2 = 50.
  const claim = { seats: { Red: 1, Blue: 2 }, ties: [], unfilled: 0 };
  expect(verify({ Red: 100, Blue: 60 }, 3, claim, { method: 'dhondt' })).toEqual([
    'Seat 2 of party "Blue" is not won: party "Red" has a stronger claim.',
  ]);
});

test.each([
  null,
  [2, 1],
  { seats: [2, 1] },
  { seats: [2, 1, 0], ties: [], unfilled: 0 },
  { seats: { 0: 2, 1: 1 }, ties: [], unfilled: 0 },
  { seats: [1.5, 1.5], ties: [], unfilled: 0 },
  { seats: [2, 0], ties: [], unfilled: 0 },
  { seats: [2, 0], ties: [null], unfilled: 0 },
  { seats: [2, 0], ties: [{ among: [1, 1], seats: 1 }], unfilled: 0 },
])('a malformed claim is an objection, not an error: %j', (claim) => {
  expect(verify([100, 60], 3, claim, { method: 'dhondt' })).toHaveLength(1);
});
