import type { RowFilter } from '../../election/layout.ts';
import { listOf } from '../list.ts';
import { Pattern } from '../names/pattern.ts';
import { type Row, textAt } from '../sheet.ts';
import type { Header } from './header.ts';
import { selectIndexes } from './select.ts';

export interface RowTest {
  matches(row: Row): boolean;
  /** The columns that it looks at. */
  indexes: number[];
}

/** A row matches if, in any one object of the filter, every column has one of its values. */
export function rowTest(filter: RowFilter | undefined, header: Header): RowTest | undefined {
  if (filter === undefined) return undefined;
  const choices = listOf(filter).map((choice) =>
    Object.entries(choice).map(([selector, values]) => ({
      indexes: selectIndexes(selector, header),
      patterns: listOf(values).map((value) => new Pattern(String(value))),
    })),
  );
  return {
    indexes: choices.flat().flatMap(({ indexes }) => indexes),
    matches: (row) =>
      choices.some((conditions) =>
        conditions.every(({ indexes, patterns }) =>
          indexes.some((index) => patterns.some((pattern) => pattern.matches(textAt(row, index)))),
        ),
      ),
  };
}
