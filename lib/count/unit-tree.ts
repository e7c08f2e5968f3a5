import * as z from 'zod';
import { pieceOf, type Piece } from './piece.ts';
import { likeness, slotSchema, type Slot } from './slot.ts';

export const shardSchema = z.union([
  z.object({ slots: z.array(slotSchema) }),
  z.object({ children: z.array(z.object({ first: z.string(), hash: z.string() })) }),
]);

export type Shard = z.infer<typeof shardSchema>;

/** The most ids, or children, in a shard. */
const WIDTH = 32;

/** A shard's place in its parent. It loses its hash when something below it changes. */
interface Link {
  first: string;
  hash: string | null;
  node?: Promise<Node>;
}

type Leaf = Map<string, Slot[]>;
type Node = Leaf | Link[];

/**
 * One district's slots, as a copy-on-write B-tree of content-addressed shards, so that one more report reads and
 * writes a few small shards however many units are in. It is ordered by likeness, which puts look-alike ids together.
 */
export class UnitTree {
  readonly #root: Link;
  readonly #load: (hash: string) => Promise<Shard>;

  constructor(root: string | null, load: (hash: string) => Promise<Shard>) {
    this.#root = { first: '', hash: root };
    this.#load = load;
  }

  /** The slots whose ids look like this one, its own among them. */
  async alike(unit: string | null): Promise<Slot[]> {
    const key = likeness(unit);
    return (await this.#descend(key)).leaf.get(key) ?? [];
  }

  async get(unit: string | null): Promise<Slot> {
    return (await this.alike(unit)).find((slot) => slot.unit === unit) ?? { unit, standing: null, outranked: [] };
  }

  async set(slot: Slot): Promise<void> {
    const key = likeness(slot.unit);
    const { leaf, path } = await this.#descend(key);
    leaf.set(key, [...(leaf.get(key) ?? []).filter(({ unit }) => unit !== slot.unit), slot]);
    for (const link of path) link.hash = null;
  }

  async all(link: Link = this.#root): Promise<Slot[]> {
    const node = await this.#open(link);
    if (node instanceof Map) return [...node.values()].flat();
    return (await Promise.all(node.map((child) => this.all(child)))).flat();
  }

  /** Adds the shards that have changed to `pieces`, and gives the root's hash. */
  async save(pieces: Piece[]): Promise<string | null> {
    let links = await this.#save(this.#root, pieces);
    while (links.length > 1) links = branches(links, pieces);
    return links[0]?.hash ?? null;
  }

  async #save(link: Link, pieces: Piece[]): Promise<SavedLink[]> {
    if (link.hash !== null) return [{ first: link.first, hash: link.hash }];
    const node = await this.#open(link);
    if (node instanceof Map) return leaves(node, pieces);
    const children = await Promise.all(node.map((child) => this.#save(child, pieces)));
    return branches(children.flat(), pieces);
  }

  async #descend(key: string): Promise<{ leaf: Leaf; path: Link[] }> {
    const path = [this.#root];
    let node = await this.#open(this.#root);
    while (!(node instanceof Map)) {
      const child: Link = node.reduce((chosen, next) => (next.first <= key ? next : chosen));
      path.push(child);
      node = await this.#open(child);
    }
    return { leaf: node, path };
  }

  #open(link: Link): Promise<Node> {
    link.node ??= link.hash === null ? Promise.resolve(new Map()) : this.#load(link.hash).then(nodeOf);
    return link.node;
  }
}

interface SavedLink {
  first: string;
  hash: string;
}

function nodeOf(shard: Shard): Node {
  if ('children' in shard) return shard.children.map((child) => ({ ...child }));
  const leaf: Leaf = new Map();
  for (const slot of shard.slots) {
    const key = likeness(slot.unit);
    leaf.set(key, [...(leaf.get(key) ?? []), slot]);
  }
  return leaf;
}

function leaves(leaf: Leaf, pieces: Piece[]): SavedLink[] {
  return evenRuns([...leaf.keys()].sort()).map((keys) =>
    keep(keys[0], { slots: keys.flatMap((key) => leaf.get(key) ?? []) }, pieces),
  );
}

function branches(links: SavedLink[], pieces: Piece[]): SavedLink[] {
  return evenRuns(links).map((children) => keep(children[0]?.first, { children }, pieces));
}

function keep(first: string | undefined, shard: Shard, pieces: Piece[]): SavedLink {
  const piece = pieceOf(shard);
  pieces.push(piece);
  return { first: first ?? '', hash: piece.hash };
}

/** As few runs of at most WIDTH as will do, of nearly equal length. */
function evenRuns<Item>(items: Item[]): Item[][] {
  const runs = Math.ceil(items.length / WIDTH);
  const edge = (run: number): number => Math.floor((run * items.length) / runs);
  return Array.from({ length: runs }, (_, run) => items.slice(edge(run), edge(run + 1)));
}
