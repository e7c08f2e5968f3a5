// What a clerk should know of a file that is counted all the same.
import { validVotes } from '../election/figures.ts';
import type { Problem } from '../election/problem.ts';
import { ofUnitsAfter, type Change, type Effect } from './changes.ts';
import { likeness } from './slot.ts';

export function warningsAbout(effect: Effect): Problem[] {
  return [...outranked(effect), ...behindTotal(effect), ...twins(effect), ...effect.changes.flatMap(swingIn)];
}

function outranked({ outranked }: Effect): Problem[] {
  return outranked.map(({ report, by }) => ({
    code: 'outranked',
    row: report.row,
    ...(by.revision > report.revision
      ? {
          message: `this does not count, since revision ${by.revision} stands`,
          remedy: `To replace that, send it with revision ${by.revision + 1}.`,
        }
      : { message: 'this does not count, since a later upload stands' }),
  }));
}

function behindTotal(effect: Effect): Problem[] {
  const { district, before, changes } = effect;
  if (!before.total || changes.every(({ report }) => report.unit === null)) return [];
  const [total, ofUnits] = [validVotes(before.total), ofUnitsAfter(effect, validVotes)];
  const message = `units of ${district.name} do not count, since its total of ${total} votes stands in their place`;
  const remedy = `They come to ${ofUnits}. Send a new total, or have that one withdrawn.`;
  return [ofUnits > total ? { code: 'units-above-total', message, remedy } : { code: 'behind-total', message }];
}

/** Within one file, `01` and `1` are taken to be two units, as they are written. */
function twins({ district, changes }: Effect): Problem[] {
  if (Array.isArray(district.units)) return [];
  const seen = new Map<string, string | null>();
  return changes.flatMap(({ report: { unit, row }, replaces }) => {
    const key = likeness(unit);
    const twin = seen.get(key);
    seen.set(key, unit);
    if (twin === undefined || replaces) return [];
    return [{ code: 'look-alike-unit', row, message: `"${unit}" and "${twin}" are counted as two units` }];
  });
}

/** In a handful of votes, every change is a large one. */
const FEWEST_VOTES = 20;
const SHARE_POINTS = 10;
const TURNOUT_PERCENT = 20;

/** Real corrections are sometimes large. */
function swingIn({ report, replaces }: Change): Problem[] {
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
