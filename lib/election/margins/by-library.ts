import { ApportionError, explain, type Ground, votesToGain } from '../../apportion/index.ts';
import { byQuota, methodOf } from '../methods.ts';
import { least } from '../steps/sums.ts';
import type { Gain, Margins, Race } from './race.ts';

/** The library goes through a house seat by seat for these, which is too slow for every version of a larger one. */
const LARGEST_HOUSE = 1_000;

/** Other methods: margins for the qualified parties, as far as no rival falls under a threshold on the way. */
export function marginsByLibrary({ formula, seats, runners }: Race): Margins {
  const field = runners.filter(({ entry, floor }) => entry === 0 || floor > 0);
  if (field.length === 0 || seats > LARGEST_HOUSE || field.some(({ byLot }) => byLot > 0)) return { gains: new Map() };
  const votes = field.map(({ entry, weight }) => (entry === 0 ? Number(weight) : 0));
  const { method, firstDivisor, quota } = formula;
  const options = { method, firstDivisor, quota, minSeats: field.map(({ floor }) => floor) };

  try {
    const { steps, next, ties } = explain(votes, seats, options);
    const last = ties.length === 0 ? steps.at(-1) : undefined;
    const lastSeat = field.filter((_, index) => last?.by !== 'minimum' && index === last?.party).map(({ id }) => id);

    const gains = new Map<string, Gain>();
    for (const [index, needed] of votesToGain(votes, seats, options).entries()) {
      const own = field[index];
      const sinks = least(field, (rival) => (rival === own || rival.entry > 0 ? Infinity : rival.exit));
      if (!own || !votes[index] || own.isAlliance || needed === null || needed >= sinks) continue;
      // Added votes move a quota, and with it every remainder, so only a divisor method names the loser.
      gains.set(own.id, { votes: needed, holder: byQuota(formula) ? undefined : lastSeat.find((id) => id !== own.id) });
    }

    const best = Math.max(...next.map(strength));
    // Under Balinski-Young the highest quotient may be capped, and so not be next.
    const inLine =
      methodOf(formula) === 'balinski-young' ? [] : field.filter((_, i) => next[i] && strength(next[i]) === best);
    return {
      gains,
      lastSeat,
      nextSeat: inLine.map(({ id }) => id),
    };
  } catch (error) {
    if (error instanceof ApportionError) return { gains: new Map() };
    throw error;
  }
}

function strength(ground: Ground | null): number {
  if (!ground || ground.by === 'minimum') return -Infinity;
  return ground.by === 'quotient' ? ground.quotient : ground.remainder;
}
