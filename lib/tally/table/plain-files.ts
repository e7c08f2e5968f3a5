import { isNumeric } from '../counts.ts';
import { listOf } from '../list.ts';
import type { Row } from '../sheet.ts';
import { hasVotes, lackOf, type Plan } from './plan.ts';
import { describeRole, holdsFigures } from './role.ts';
import { isVague, select } from './select.ts';

/** Whether a row has figures where the plan expects them, and a known name if it expects any. */
export function looksLikeData({ cells }: Row, { columns, keys, lexicon }: Plan): boolean {
  const texts = [...(keys.district ?? []), ...(keys.party ?? [])].map(({ index }) => cells[index] ?? '');
  const isName = (text: string): boolean => lexicon.district(text).length > 0 || lexicon.label(text).kind === 'party';
  const hasFigures = columns.some(({ role, index }) => holdsFigures(role) && isNumeric(cells[index] ?? ''));
  return hasFigures && (texts.length === 0 || texts.some(isName));
}

const rowsUnder = ({ sheet, header }: Plan): Row[] => sheet.head.filter(({ number }) => number > header.end);

/** Whether a sheet needs no layout, as far as its first rows show. */
export function isPlain(plan: Plan): boolean {
  if (!hasVotes(plan) || lackOf(plan) || plan.problems.length > 0) return false;
  const rows = rowsUnder(plan);
  const unread = plan.columns.filter(({ role }) => role.kind === 'unread');
  return (
    rows.some((row) => looksLikeData(row, plan)) && !unread.some(({ index }) => rows.some(({ cells }) => cells[index]))
  );
}

/**
 * A layout that goes by row and column numbers would fit any file. It must not take a row of a plain table for part of
 * its header, nor read a plain table's column in another way without calling it by its heading.
 */
export function wouldMisread(plain: Plan, { layout = {}, header, columns }: Plan): boolean {
  const rows = rowsUnder(plain);
  const [first] = rows;
  const isKeyed = (plain.keys.district ?? plain.keys.party) !== undefined;
  const swallowsRow = first !== undefined && header.rows.includes(first) && looksLikeData(first, plain);
  if (!isPlain(plain)) return swallowsRow && isKeyed && hasVotes(plain);
  if (header.end !== plain.header.end) return header.end < plain.header.end || (!!first && looksLikeData(first, plain));

  const named = Object.values(layout.columns ?? {})
    .flatMap((selectors) => listOf(selectors))
    .flatMap((selector) => (isVague(selector) ? [] : select(selector, header).map(({ column }) => column.index)));
  return plain.columns.some(({ index, role }) => {
    const other = columns[index]?.role;
    const isRead = role.kind === 'key' || holdsFigures(role);
    return isRead && !named.includes(index) && (!other || describeRole(other) !== describeRole(role));
  });
}
