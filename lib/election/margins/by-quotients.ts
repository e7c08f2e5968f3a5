import { compare, type Fraction } from '../../apportion/arithmetic/fraction.ts';
import { divisorAt, quotientAt } from '../steps/quotients.ts';
import { share } from '../steps/share.ts';
import { least, sum } from '../steps/sums.ts';
import { NO_LOTS } from '../steps/ties.ts';
import type { Gain, Margins, Race, Runner } from './race.ts';

interface Bid {
  runner: Runner;
  quotient: Fraction;
}

/** D'Hondt and Sainte-Laguë: a list gains a seat when it has qualified and its next quotient beats a rival's last. */
export function marginsByQuotients(race: Race): Margins {
  const qualified = race.runners.filter(({ entry, weight }) => entry === 0 && weight > 0n);
  const last = lastQuotients(race, qualified);
  const next = qualified
    .map((runner) => ({ runner, quotient: quotientAt(race.formula, runner.weight, runner.seats) }))
    .sort((a, b) => compare(b.quotient, a.quotient));

  const gains = new Map<string, Gain>();
  for (const runner of race.runners) {
    const gain = runner.isAlliance || runner.weight === 0n ? undefined : gainOf(race, runner, qualified, last);
    if (gain && Number.isSafeInteger(gain.votes)) gains.set(runner.id, gain);
  }
  const isTied = qualified.some(({ seats, most }) => most > seats);
  return { gains, lastSeat: isTied ? [] : leaders(last), nextSeat: leaders(next) };
}

/** The quotients on which lists hold, or tie for, their last seats; the lowest first. */
function lastQuotients({ formula }: Race, runners: readonly Runner[]): Bid[] {
  return runners
    .filter(({ most, floor }) => most > floor)
    .map((runner) => ({ runner, quotient: quotientAt(formula, runner.weight, runner.most - 1) }))
    .sort((a, b) => compare(a.quotient, b.quotient));
}

function leaders(bids: readonly Bid[]): string[] {
  const [first] = bids;
  return bids.filter(({ quotient }) => first && compare(quotient, first.quotient) === 0).map(({ runner }) => runner.id);
}

/** Added votes can also push a rival under a threshold. The search goes on from there, among the rivals left. */
function gainOf(race: Race, own: Runner, qualified: readonly Runner[], last: readonly Bid[]): Gain | undefined {
  const divisor = divisorAt(race.formula, own.seats);
  let votes = Math.max(1, own.entry);
  let held = last.filter(({ runner }) => runner !== own);
  let holder: string | undefined;
  if (qualified.length === 0) return roomFor(race, own, []) > 0 ? { votes } : undefined;

  for (;;) {
    const [weakest] = held;
    if (!weakest || votes === Infinity) return undefined;
    // The least x with (weight + x · step) / divisor > quotient.
    const { num, den } = weakest.quotient;
    const behind = num * divisor.num - own.weight * den * divisor.den;
    const enough = Math.max(votes, behind < 0n ? 0 : Number(behind / (race.step * den * divisor.den) + 1n));
    const sinks = least(held, ({ runner }) => runner.exit);
    if (enough < sinks) return { votes: enough, holder: holder ?? weakest.runner.id };

    votes = Math.max(votes, sinks);
    holder ??= held.find(({ runner }) => runner.exit === sinks)?.runner.id;
    if (qualified.some((rival) => rival.isAlliance && rival.exit <= votes)) return undefined;
    const left = qualified.filter((rival) => rival !== own && rival.exit > votes);
    const seats = roomFor(race, own, left);
    if (seats <= sum(left, ({ floor }) => floor)) return undefined;
    if (left.length === 0) return { votes, holder };
    held = lastQuotients(race, reseated(race, left, seats));
  }
}

/** The seats that `rivals` share while `own` has no more than now, and all others are out. */
function roomFor({ seats, runners }: Race, own: Runner, rivals: readonly Runner[]): number {
  return seats - own.seats - sum(runners, (each) => (each === own || rivals.includes(each) ? 0 : each.floorIfOut));
}

function reseated({ formula }: Race, rivals: readonly Runner[], seats: number): Runner[] {
  const votes = new Map(rivals.map(({ id, weight }) => [id, weight]));
  const min = new Map(rivals.map(({ id, floor }) => [id, floor]));
  const { shares } = share({ tier: 'district', formula, votes, min }, seats, NO_LOTS);
  return rivals.map((rival) => ({ ...rival, ...shares.get(rival.id) }));
}
