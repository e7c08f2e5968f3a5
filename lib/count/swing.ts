import { validVotes } from '../election/figures.ts';
import type { Problem } from '../election/problem.ts';
import type { Change } from './plausibility.ts';

/** In a handful of votes, every change is a large one. */
const FEWEST_VOTES = 20;
const SHARE_POINTS = 10;
const TURNOUT_PERCENT = 20;

/** Real corrections are sometimes large, so this is a warning and no more. */
export function swingIn({ report, replaces }: Change): Problem[] {
  if (!replaces) return [];
  const [before, after] = [validVotes(replaces), validVotes(report)];
  const warn = (what: string, from: number, to: number): Problem[] => {
    const place = report.unit === null ? `"${report.district}"` : `unit "${report.unit}"`;
    return [{ code: 'large-swing', row: report.row, message: `in ${place}, ${what} went from ${from} to ${to}` }];
  };

  const [largest] = Object.keys({ ...replaces.votes, ...report.votes })
    .map((party) => ({ party, from: replaces.votes[party] ?? 0, to: report.votes[party] ?? 0 }))
    .filter(({ from, to }) => Math.abs(to - from) >= FEWEST_VOTES)
    .filter(({ from, to }) => Math.abs(to / after - from / before) * 100 >= SHARE_POINTS)
    .sort((a, b) => Math.abs(b.to - b.from) - Math.abs(a.to - a.from));
  if (largest) return warn(`the votes of "${largest.party}"`, largest.from, largest.to);

  const isRunningTotal = replaces.unit === null && !replaces.final;
  const moved = isRunningTotal ? before - after : Math.abs(after - before);
  return moved >= FEWEST_VOTES && moved * 100 >= before * TURNOUT_PERCENT ? warn('the valid votes', before, after) : [];
}
