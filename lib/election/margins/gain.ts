import { divisorAt } from '../steps/quotients.ts';
import { least, sum } from '../steps/sums.ts';
import { type Bid, lastBids } from './bids.ts';
import { type Gain, type Race, reseated, roomFor, type Runner } from './race.ts';

/**
 * A list gains a seat when it has qualified and its next quotient beats a rival's last. Added votes can also push a
 * rival under a threshold. The search goes on from there, among the rivals left.
 */
export function gainOf(race: Race, own: Runner, qualified: readonly Runner[], last: readonly Bid[]): Gain | undefined {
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
    held = lastBids(race, reseated(race, left, seats));
  }
}
