import { hasPlainQuotients } from '../methods.ts';
import { only } from '../steps/sums.ts';
import { marginsByLibrary } from './by-library.ts';
import { marginsByQuotients } from './by-quotients.ts';
import type { Margins, Race } from './race.ts';

/** The margins that are exact; a list that has none is left out. */
export function marginsOf(race: Race): Margins {
  const { losses, ...margins } = hasPlainQuotients(race.formula) ? marginsByQuotients(race) : marginsByLibrary(race);
  return { ...margins, losses: only(losses, (id) => (losses.get(id) ?? 0) < (race.unforeseen?.(id) ?? Infinity)) };
}
