import type { Results } from '../../lib/api/types.ts';
import { counted, number } from '../common/format.ts';

export interface Progress {
  /** Whole, rounded down, and 100 only when nothing is missing. */
  percent: number;
  /** As `percent`, but with the districts that have begun to report. */
  begun: number;
  /** What the percentage is of. */
  words: string;
}

const percentOf = (part: number, whole: number): number =>
  whole > 0 ? Math.min(100, Math.floor((100 * part) / whole)) : 0;

/** Goes by units where it is known how many to expect, and otherwise by districts that are complete. */
export function progressOf({ status, reporting }: Pick<Results, 'status' | 'reporting'>): Progress {
  const { units, expectedUnits, districts, completeDistricts, expectedDistricts } = reporting;
  const ceiling = status === 'complete' || status === 'certified' ? 100 : 99;

  if (expectedUnits) {
    const percent = Math.min(ceiling, percentOf(units, expectedUnits));
    return { percent, begun: percent, words: `${number(units)} of ${counted(expectedUnits, 'unit')} in` };
  }
  const counting = districts - completeDistricts;
  return {
    percent: Math.min(ceiling, percentOf(completeDistricts, expectedDistricts)),
    begun: percentOf(districts, expectedDistricts),
    words:
      `${number(completeDistricts)} of ${counted(expectedDistricts, 'district')} complete` +
      (counting > 0 ? `, ${number(counting)} counting` : ''),
  };
}
