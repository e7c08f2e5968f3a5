import { HEADER_DEPTH } from '../../election/layout.ts';
import type { Row, Sheet } from '../sheet.ts';

export interface PeekedSheet extends Sheet {
  /** The first rows, among which the header lies. `rows` still begins with them. */
  head: Row[];
}

export async function peek(sheet: Sheet): Promise<PeekedSheet> {
  const batches = (async function* () {
    yield* sheet.rows;
  })();
  let taken: Row[] = [];
  while (taken.length <= HEADER_DEPTH) {
    const next = await batches.next();
    if (next.done) break;
    taken = taken.concat(next.value);
  }
  async function* rows(): AsyncGenerator<Row[]> {
    yield taken;
    yield* batches;
  }
  return { ...sheet, head: taken.slice(0, HEADER_DEPTH + 1), rows: rows() };
}
