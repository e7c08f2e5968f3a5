import type { Definition } from '../../election/definition.ts';
import type { Layout } from '../../election/layout.ts';
import { best, listOf } from '../list.ts';
import { lexiconOf } from '../names/lexicon.ts';
import { Pattern } from '../names/pattern.ts';
import { quote, some } from '../wording.ts';
import { findHeader, type Header, headerAt, headerOf, widened } from './header.ts';
import type { PeekedSheet } from './peek.ts';
import { wouldMisread } from './plain-files.ts';
import { hasVotes, lackOf, makePlan, type Plan } from './plan.ts';
import { isVague, Misfit, select, type Selector } from './select.ts';

export interface Choice {
  sheet: PeekedSheet;
  /** Absent if the sheet has no header that could be found. */
  plan: Plan | undefined;
  /** Why each layout was not used, where none was. */
  misfits: string[];
}

export function layoutName(layout: Layout, { layouts = [] }: Definition): string {
  return layout.name === undefined ? `layout ${layouts.indexOf(layout) + 1}` : `layout ${quote(layout.name)}`;
}

/** The columns that a file must have for the layout to be its own. */
function selectorsOf({ columns: { ignore, ...named } = {}, keep, skip, totals }: Layout): Selector[] {
  const filters = [keep, skip, totals].flatMap((filter) => listOf(filter));
  return [...Object.values(named).flatMap((each) => listOf(each)), ...filters.flatMap(Object.keys)];
}

function headerFor(sheet: PeekedSheet, layout: Layout, definition: Definition): Header {
  if (!sheet.headings && layout.header !== undefined) return headerAt(sheet, listOf(layout.header));
  const named = selectorsOf(layout)
    .flatMap((selector) => (typeof selector === 'string' ? selector : selector.from))
    .filter((selector) => !isVague(selector));
  const found = (header: Header): number => named.filter((selector) => select(selector, header).length > 0).length;
  const likeliest = findHeader(sheet, lexiconOf(definition, layout));
  if (likeliest && (sheet.headings || found(likeliest) === named.length)) return likeliest;
  const headers = named.length > 0 ? sheet.head.map((row) => headerOf([row], row.number)) : [];
  const closest = best(headers, found);
  if (!closest) throw new Misfit('its header was not found');
  return closest;
}

function planByLayout(sheet: PeekedSheet, layout: Layout, definition: Definition): Plan {
  const sheets = listOf(layout.sheet);
  const isNamed = sheets.some((name) => new Pattern(name).matches(sheet.name ?? ''));
  if (!isNamed && sheets.length > 0 && sheet.name !== undefined) throw new Misfit(`it reads sheet ${some(sheets)}`);
  if (!isNamed && sheet.hidden) throw new Misfit('the sheet is hidden');

  const found = headerFor(sheet, layout, definition);
  const header = layout.unevenRows ? widened(found, sheet) : found;
  const title = layout.title === undefined ? undefined : new Pattern(`*${layout.title}*`);
  const above = sheet.head.filter(({ number }) => number <= (header.end || (layout.firstRow ?? 1)));
  if (title && !above.some(({ cells }) => cells.some((cell) => title.matches(cell)))) {
    throw new Misfit(`there is no title ${quote(layout.title ?? '')}`);
  }
  const plan = makePlan(sheet, header, definition, layout);
  const lack = lackOf(plan) ?? (hasVotes(plan) || layout.columns?.parties ? undefined : 'no column holds votes');
  if (lack) throw new Misfit(lack);
  return plan;
}

const detailOf = ({ layout = {} }: Plan): number =>
  selectorsOf(layout).length + [layout.title, layout.sheet].filter(Boolean).length;

/** The layout that fits a sheet in the most detail, or else the plain reading. */
export function choosePlan(sheet: PeekedSheet, definition: Definition): Choice {
  const header = sheet.hidden ? undefined : findHeader(sheet, lexiconOf(definition));
  const plain = header && makePlan(sheet, header, definition);

  const misfits: string[] = [];
  const fitting = (definition.layouts ?? []).flatMap((layout) => {
    try {
      const plan = planByLayout(sheet, layout, definition);
      if (plain && wouldMisread(plain, plan)) throw new Misfit('it would misread this plain table');
      return [plan];
    } catch (error) {
      if (!(error instanceof Misfit)) throw error;
      misfits.push(`${layoutName(layout, definition)} does not fit: ${error.message}`);
      return [];
    }
  });
  const plan = best(fitting, detailOf);
  if (plan) return { sheet, plan, misfits: [] };
  return { sheet, plan: plain, misfits };
}
