import type { Tally } from '../tally.ts';
import { Bookkeeper } from './bookkeeper.ts';
import { takeNote } from './notes.ts';
import type { Plan } from './plan.ts';
import { RowReader } from './row-reader.ts';
import { RowSieve } from './row-sieve.ts';
import { UnreadColumns } from './unread-columns.ts';

export interface TableRead {
  read: number;
  /** Rows that a layout left out. */
  skipped: number;
  districts: string[];
}

/** Reads one sheet into the tally. */
export async function readTable(plan: Plan, tally: Tally): Promise<TableRead> {
  const { findings, definition } = tally;

  const sieve = new RowSieve(plan, tally);
  const books = new Bookkeeper(plan, tally);
  const reader = new RowReader(plan, tally, books);
  const unread = new UnreadColumns(plan, findings);
  const [test] = plan.keys.test ?? [];
  let read = 0;
  const outcome = (): TableRead => ({ read, skipped: sieve.skipped, districts: books.totals.districts });

  for (const problem of plan.problems) findings.refuse(problem);
  for await (const batch of plan.sheet.rows) {
    for (const row of batch) {
      if (findings.enough) return outcome();
      tally.cells.spend(Math.max(plan.columns.length, row.cells.length));
      if (!sieve.passes(row)) continue;
      if (test && books.truth(row, test)) tally.markAsTest({ row: row.number, column: test.heading });
      unread.watch(row);
      if (reader.read(row)) read++;
      else takeNote(row, tally);
    }
  }
  sieve.finish();
  unread.finish();
  if (!findings.refused) books.totals.check(findings, definition.rules.votesPerVoter === undefined);
  return outcome();
}
