import { HttpProblem } from './problems.ts';
import type { Page } from './public-schemas.ts';

const PAGE = { items: 100, bytes: 1_000_000 };

export function cursorAt(position: string): string {
  return Buffer.from(position).toString('base64url');
}

/** The position that a cursor names, which must have the shape that this list's positions have. */
export function positionOf(cursor: string | undefined, shape: RegExp): string | undefined {
  if (cursor === undefined) return undefined;
  const position = Buffer.from(cursor, 'base64url').toString();
  if (!shape.test(position)) throw new HttpProblem('bad-request', 'The cursor is not one that this list gave.');
  return position;
}

export const ID_POSITION = /^[\w.~-]{1,100}$/;

/** Takes a page's worth of the items that are wanted. */
export async function pageFrom<Item>(
  source: AsyncIterable<Item>,
  position: (item: Item) => string,
  isWanted: (item: Item) => boolean = () => true,
): Promise<Page<Item>> {
  const items: Item[] = [];
  let bytes = 0;
  for await (const item of source) {
    if (!isWanted(item)) continue;
    const last = items.at(-1);
    if (last && (items.length === PAGE.items || bytes > PAGE.bytes)) return { items, next: cursorAt(position(last)) };
    items.push(item);
    bytes += JSON.stringify(item).length;
  }
  return { items, next: null };
}
