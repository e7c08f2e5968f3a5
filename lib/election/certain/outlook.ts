import type { Threshold } from '../rules.ts';
import { clears, type Hurdle } from '../steps/hurdles.ts';
import type { DistrictPoll } from '../steps/poll.ts';
import type { Gate } from '../steps/thresholds.ts';

type Question = (party: string, district?: DistrictPoll) => boolean;

/** Who will have qualified when the count is over. */
export interface Outlook {
  /** Even if every vote to come goes to others. */
  surely: Question;
  /** If every vote to come is its own. */
  possibly: Question;
}

/** For a count that is not complete. */
export function outlookOf(gate: Gate): Outlook {
  const asking = (test: (hurdle: Hurdle, party: string) => boolean, seatsToCome: boolean): Question => {
    const answers = new Map(gate.thresholds.map((threshold) => [threshold, new Map<string, boolean>()]));
    const meets = (threshold: Threshold, party: string, district?: DistrictPoll): boolean => {
      if (threshold.constituencySeats !== undefined) return seatsToCome || gate.meets(threshold, party);
      const known = district && threshold.scope === 'district' ? undefined : answers.get(threshold);
      const met = known?.get(party) ?? gate.hurdles(threshold, district).some((hurdle) => test(hurdle, party));
      known?.set(party, met);
      return met;
    };
    return (party, district) => gate.needsNone(party) || gate.thresholds.some((each) => meets(each, party, district));
  };
  return { surely: asking(surelyClears, false), possibly: asking(possiblyClears, true) };
}

function surelyClears(hurdle: Hurdle, party: string): boolean {
  if (hurdle.growth === 'none') return clears(hurdle, party);
  return hurdle.outstanding !== undefined && clears(hurdle, party, 0n, hurdle.outstanding);
}

function possiblyClears(hurdle: Hurdle, party: string): boolean {
  return hurdle.outstanding === undefined || clears(hurdle, party, hurdle.outstanding);
}
