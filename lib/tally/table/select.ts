import type { Columns } from '../../election/layout.ts';
import { columnIndex } from '../column-letters.ts';
import { listOf } from '../list.ts';
import { Pattern } from '../names/pattern.ts';
import { quote } from '../wording.ts';
import type { Column, Header } from './header.ts';

export type Selector = Exclude<Columns, unknown[]>;

export interface Selected {
  column: Column;
  /** The texts that may name its party, district or unit: its heading, and what each `*` matched. */
  names: string[];
}

/** Why a layout is not the one for a sheet. */
export class Misfit extends Error {
  override readonly name = 'Misfit';
}

const POSITION = /^#(?:(\d+)|([A-Z]{1,3}))$/;

const patternsOf = (selector: string): Pattern[] => selector.split(/(?<!\\)>/).map((part) => new Pattern(part));

export const isPosition = (text: string): boolean => POSITION.test(text);

/** Whether a selector says where its columns are, or takes any, and not what they are called. */
export const isVague = (selector: Selector): boolean =>
  typeof selector !== 'string' || selector === '*' || isPosition(selector);

const isWild = (selector: Selector): boolean =>
  typeof selector !== 'string' || patternsOf(selector).some(({ wild }) => wild);

/** Each pattern takes one of the heading's parts, in order. Parts that a pattern spells out are not names. */
function matchHeading(column: Column, patterns: Pattern[]): Selected[] {
  const captured: string[] = [];
  const names: string[] = [];
  let next = 0;
  for (const part of column.parts.length > 0 ? column.parts : ['']) {
    const pattern = patterns[next]?.matches(part) ? patterns[next++] : undefined;
    if (pattern?.wild !== false) names.push(part);
    if (pattern?.wild) captured.push(...pattern.captures(part));
  }
  if (next < patterns.length) return [];
  return [{ column, names: names.length > 0 ? [...names, ...captured] : column.parts }];
}

/** The columns that one selector matches, which may be none. */
export function select(selector: Selector, header: Header): Selected[] {
  const whole = (columns: Column[]): Selected[] => columns.map((column) => ({ column, names: column.parts }));
  if (typeof selector !== 'string') {
    const from = select(selector.from, header)[0]?.column.index;
    const to = selector.to === undefined ? Infinity : select(selector.to, header).at(-1)?.column.index;
    return from === undefined || to === undefined ? [] : whole(header.columns.slice(from, to + 1));
  }
  const [, number, letters] = POSITION.exec(selector) ?? [];
  const position = letters ? columnIndex(letters) : Number(number) - 1;
  if (number ?? letters) return whole(header.columns.slice(position, position + 1));
  const patterns = patternsOf(selector);
  const matching = header.columns.flatMap((column) => matchHeading(column, patterns));
  const exact = matching.filter(({ column }) => column.heading === selector);
  return exact.length > 0 ? exact : matching;
}

const describeSelector = (selector: Selector): string =>
  typeof selector === 'string'
    ? quote(selector)
    : `from ${quote(selector.from)} to ${quote(selector.to ?? 'the last')}`;

/** The columns of a selector that must match: once, unless it is a range or has a wildcard. */
export function selectSome(selector: Selector, header: Header, several = isWild(selector)): Selected[] {
  const found = select(selector, header);
  if (found.length === 0) throw new Misfit(`there is no column ${describeSelector(selector)}`);
  if (found.length > 1 && !several)
    throw new Misfit(`${found.length} columns are headed ${describeSelector(selector)}`);
  return found;
}

export const selectIndexes = (selectors: Columns | undefined, header: Header): number[] =>
  listOf(selectors).flatMap((selector) => selectSome(selector, header).map(({ column }) => column.index));
