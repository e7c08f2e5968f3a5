import type { Problem } from '../../election/problem.ts';
import type { Lexicon } from '../names/lexicon.ts';
import { LOOSE, wordFor } from '../names/words.ts';
import type { Header } from './header.ts';
import type { PeekedSheet } from './peek.ts';

/** What a line above the header, such as "District: North", says of the whole table. */
function stated(
  key: 'district' | 'unit',
  { head }: PeekedSheet,
  header: Header,
): { row: number; value: string } | undefined {
  for (const { number, cells } of head.filter((row) => row.number < header.end && !header.rows.includes(row))) {
    const [label = '', value = '', ...rest] = cells
      .join(':')
      .split(/[:=]/)
      .map((part) => part.trim())
      .filter(Boolean);
    const word = wordFor(label);
    if (word?.meaning === key && word.rank < LOOSE && value !== '' && rest.length === 0) return { row: number, value };
  }
  return undefined;
}

/** The district that a table's title or its sheet's name gives, if either gives one. */
export function districtAbove(sheet: PeekedSheet, header: Header, lexicon: Lexicon): string | undefined {
  const names = [stated('district', sheet, header)?.value, sheet.name];
  return names.find((name) => name !== undefined && lexicon.district(name).length === 1);
}

/** A table without a unit column stands for its whole district, which one unit's form must not. */
export function unitAbove(sheet: PeekedSheet, header: Header): Problem[] {
  const where = stated('unit', sheet, header);
  if (!where || /^(votes|number|persons)$/i.test(where.value)) return [];
  const message = "the title names a unit, but a table without a unit column is its district's total";
  return [{ code: 'unit-in-title', message, remedy: 'Add a unit column', ...where }];
}
