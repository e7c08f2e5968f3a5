import { lastBids, leaders, nextBids } from './bids.ts';
import { gainOf } from './gain.ts';
import { lossesIn } from './loss.ts';
import type { Gain, Margins, Race } from './race.ts';

/** D'Hondt and Sainte-Laguë: rivals' quotients do not move with a list's votes, so a margin is the distance to one. */
export function marginsByQuotients(race: Race): Margins {
  const qualified = race.runners.filter(({ entry, weight }) => entry === 0 && weight > 0n);
  const last = lastBids(race, qualified);
  const next = nextBids(race, qualified);
  const lossOf = lossesIn(race, next);

  const gains = new Map<string, Gain>();
  const losses = new Map<string, number>();
  for (const runner of race.runners) {
    if (runner.isAlliance || runner.weight === 0n) continue;
    const gain = gainOf(race, runner, qualified, last);
    if (gain && Number.isSafeInteger(gain.votes)) gains.set(runner.id, gain);
    const loss = runner.entry === 0 && runner.seats > 0 ? lossOf(runner) : undefined;
    if (loss !== undefined && BigInt(loss) * race.step <= runner.weight) losses.set(runner.id, loss);
  }
  const isTied = qualified.some(({ seats, most }) => most > seats);
  return { gains, losses, lastSeat: isTied ? [] : leaders(last), nextSeat: leaders(next) };
}
