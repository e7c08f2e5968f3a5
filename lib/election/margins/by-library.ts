import { ApportionError, explain, type Ground, margins } from '../../apportion/index.ts';
import { byQuota, methodOf } from '../methods.ts';
import type { Formula } from '../rules.ts';
import { least } from '../steps/sums.ts';
import type { Gain, Margins, Race } from './race.ts';

/** The library goes through a house seat by seat for these, which is too slow for every version of a larger one. */
const LARGEST_HOUSE = 1_000;

/** Under a quota, each list's margins are searched for against every rival; under Balinski-Young, seat by seat. */
function isQuickToSearch(formula: Formula, lists: number, seats: number): boolean {
  return !byQuota(formula) || (lists <= 200 && (methodOf(formula) !== 'balinski-young' || lists * seats <= 25_000));
}

/** Other methods: margins for the qualified parties, as far as no rival crosses a threshold on the way. */
export function marginsByLibrary({ formula, seats, runners }: Race): Margins {
  const field = runners.filter(({ entry, floor }) => entry === 0 || floor > 0);
  const none = { gains: new Map(), losses: new Map() };
  if (field.length === 0 || seats > LARGEST_HOUSE || field.some(({ byLot }) => byLot > 0)) return none;
  const votes = field.map(({ entry, weight }) => (entry === 0 ? Number(weight) : 0));
  const { method, firstDivisor, quota } = formula;
  const options = { method, firstDivisor, quota, minSeats: field.map(({ floor }) => floor) };

  try {
    const { steps, next, ties } = explain(votes, seats, options);
    const last = ties.length === 0 ? steps.at(-1) : undefined;
    const lastSeat = field.filter((_, index) => last?.by !== 'minimum' && index === last?.party).map(({ id }) => id);

    const gains = new Map<string, Gain>();
    const losses = new Map<string, number>();
    const joins = least(runners, ({ admission }) => admission || Infinity);
    const found = isQuickToSearch(formula, field.length, seats) ? margins(votes, seats, options) : [];
    for (const [index, { toGain, toLose }] of found.entries()) {
      const own = field[index];
      if (!own || !votes[index] || own.isAlliance) continue;
      const loss = Math.min(toLose ?? Infinity, own.fall, Number(own.weight));
      if (own.seats > own.floor && loss < joins) losses.set(own.id, loss);

      const sinks = least(field, (rival) => (rival === own || rival.entry > 0 ? Infinity : rival.exit));
      if (toGain === null || toGain >= sinks) continue;
      // Added votes move a quota, and with it every remainder, so only a divisor method names the loser.
      gains.set(own.id, { votes: toGain, holder: byQuota(formula) ? undefined : lastSeat.find((id) => id !== own.id) });
    }

    const best = Math.max(...next.map(strength));
    // Under Balinski-Young the highest quotient may be capped, and so not be next.
    const inLine =
      methodOf(formula) === 'balinski-young' ? [] : field.filter((_, i) => next[i] && strength(next[i]) === best);
    return { gains, losses, lastSeat, nextSeat: inLine.map(({ id }) => id) };
  } catch (error) {
    if (error instanceof ApportionError) return none;
    throw error;
  }
}

function strength(ground: Ground | null): number {
  if (!ground || ground.by === 'minimum') return -Infinity;
  return ground.by === 'quotient' ? ground.quotient : ground.remainder;
}
