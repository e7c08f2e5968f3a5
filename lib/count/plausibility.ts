// Doubts that only the count so far can raise. Those that a file raises by itself are found when it is read.
import { votesPerVoter } from '../election/definition.ts';
import { constituenciesWon, validVotes, type Figures } from '../election/figures.ts';
import type { Problem } from '../election/problem.ts';
import type { Rules } from '../election/rules.ts';
import { countedAfter, newTotal, newUnits, type Effect } from './changes.ts';
import { countedFigures } from './state.ts';

const DOUBTS = [excessUnits, lookAlikes, lowTotal, overElectorate, tooManyConstituencies];

export function doubtsAbout(effect: Effect, rules: Rules): Problem[] {
  return DOUBTS.flatMap((doubt) => doubt(effect, rules));
}

/** Whether two are one doubt, though the count, and with it the figures in their messages, may have moved between. */
export function isSameDoubt(a: Problem, b: Problem): boolean {
  const isSamePlace = a.district === b.district && a.row === b.row && a.value === b.value;
  return a.code === b.code && isSamePlace && (a.code !== 'more' || a.message === b.message);
}

function excessUnits(effect: Effect): Problem[] {
  const { district, before } = effect;
  const units = before.units + newUnits(effect);
  if (typeof district.units !== 'number' || units === before.units || units <= district.units) return [];
  const message = `this would make ${units} units in ${district.name}, which expects ${district.units}`;
  const remedy = "Check the units' ids: a correction must have the id of the report that it replaces.";
  return [{ code: 'excess-units', district: district.id, message, remedy }];
}

function lookAlikes({ district, changes }: Effect): Problem[] {
  // A roster that lists both ids has said that they are two units.
  if (Array.isArray(district.units)) return [];
  return changes
    .filter(({ resembles }) => resembles !== undefined)
    .map(({ report, resembles }) => ({
      code: 'look-alike-unit',
      district: district.id,
      row: report.row,
      value: report.unit ?? undefined,
      message: `this unit is new in ${district.name}, where "${resembles}" is counted: both would count`,
      remedy: `If it is the same unit, send it again as "${resembles}".`,
    }));
}

function lowTotal(effect: Effect): Problem[] {
  const { district, before } = effect;
  const [total, ofUnits] = [newTotal(effect), validVotes(before.sum)];
  if (!total || validVotes(total) >= ofUnits) return [];
  const message = `the total for ${district.name} is ${validVotes(total)} votes, but its units already have ${ofUnits}`;
  const remedy = 'If these are the figures of one unit, add a unit column and send them again.';
  return [{ code: 'total-below-units', row: total.row, district: district.id, message, remedy }];
}

/** What a measure of the district would come to, if the file raises it and leaves it above a bound. */
function raisedAbove(effect: Effect, measure: (figures: Figures) => number, bound: number): number | undefined {
  const after = countedAfter(effect, measure);
  return after > bound && after > measure(countedFigures(effect.before)) ? after : undefined;
}

function overElectorate(effect: Effect, rules: Rules): Problem[] {
  const { district } = effect;
  const each = votesPerVoter(rules, district) || 1;
  const cast = (figures: Figures): number => validVotes(figures) + (figures.blank + figures.invalid) * each;
  const votes = district.electorate ? raisedAbove(effect, cast, district.electorate * each) : undefined;
  if (votes === undefined) return [];
  const ballots = Math.ceil(votes / each);
  const message = `this would make ${ballots} ballots in ${district.name}, whose electorate is ${district.electorate}`;
  const remedy = 'Look for a digit too many, here or in a unit that is already counted.';
  return [{ code: 'district-over-electorate', district: district.id, message, remedy }];
}

/** Overhang makes a house grow, but no law lets it double. */
function tooManyConstituencies(effect: Effect, rules: Rules): Problem[] {
  const { district } = effect;
  const seats = district.seats ?? rules.seats ?? 0;
  const won = raisedAbove(effect, constituenciesWon, 2 * seats);
  if (won === undefined) return [];
  const message = `this would make ${won} constituencies won in ${district.name}, with ${seats} seats to be filled`;
  return [
    { code: 'too-many-constituencies', district: district.id, message, remedy: 'Look for votes in that column.' },
  ];
}
