import { fromTimeKey, partitionKey, timeKey, type Timed } from './keys.ts';
import { pack } from './packing.ts';
import type { Key, Table } from './table.ts';

/** Points at the entries that wait for the allocator. A pointer may be stale; only the entry says what is pending. */
export class Inbox {
  readonly #table: Table;

  constructor(table: Table) {
    this.#table = table;
  }

  add(election: string, entries: readonly Timed[]): Promise<void> {
    return this.#table.putAll(keysOf(election, entries).map((key) => ({ ...key, data: pack({}) })));
  }

  async oldest(election: string, limit: number): Promise<Timed[]> {
    const { items } = await this.#table.page(partitionKey('inbox', election), { limit });
    return items.map(({ sk }) => fromTimeKey(sk));
  }

  remove(election: string, entries: readonly Timed[]): Promise<void> {
    return this.#table.deleteAll(keysOf(election, entries));
  }
}

/** DynamoDB refuses a batch that names one key twice, as a duplicated event would. */
function keysOf(election: string, entries: readonly Timed[]): Key[] {
  return [...new Set(entries.map(timeKey))].map((sk) => ({ pk: partitionKey('inbox', election), sk }));
}
