import { clip } from '../tally/wording.ts';
import { Discrepancy } from './discrepancy.ts';

/** A value, and the words for where it was found. */
type Witness = readonly [where: string, value: unknown];

interface Difference {
  path: string[];
  claimed: unknown;
  actual: unknown;
}

/** Throws at the first place where two documents differ, and names it by ids: `districts.north.parties.red.seats`. */
export function mustAgree([claimant, claimed]: Witness, [source, actual]: Witness): void {
  const difference = firstDifference(claimed, actual);
  if (!difference) return;
  const place = difference.path.join('.');
  throw new Discrepancy(
    `${place} is ${show(difference.claimed)} in ${claimant}, but ${show(difference.actual)} in ${source}`,
  );
}

/** The fields of `document` that `model` has too, so that fields added since do not count as differences. */
export function fieldsLike(model: object, document: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.keys(model).map((key) => [key, document[key]]));
}

function firstDifference(claimed: unknown, actual: unknown): Difference | null {
  if (!isBranch(claimed) || !isBranch(actual) || Array.isArray(claimed) !== Array.isArray(actual)) {
    return claimed === actual ? null : { path: [], claimed, actual };
  }
  for (const key of new Set([...Object.keys(actual), ...Object.keys(claimed)])) {
    const below = firstDifference(claimed[key], actual[key]);
    if (!below) continue;
    const id = Array.isArray(actual) ? idOf(actual[Number(key)] ?? claimed[key]) : undefined;
    return { ...below, path: [id ?? key, ...below.path] };
  }
  return null;
}

function isBranch(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

function idOf(item: unknown): string | undefined {
  return isBranch(item) && typeof item.id === 'string' ? item.id : undefined;
}

function show(value: unknown): string {
  return value === undefined ? 'absent' : clip(JSON.stringify(value), 120);
}
