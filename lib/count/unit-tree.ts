import * as z from 'zod';
import { packedSchema, type Packed, type Packs } from './packs.ts';
import { likeness, slotSchema, type Slot } from './slot.ts';

export const shardSchema = z.union([
  z.object({ slots: z.array(slotSchema) }),
  z.object({ children: z.array(z.object({ first: z.string(), shard: packedSchema })) }),
]);

export type Shard = z.infer<typeof shardSchema>;

/** The most ids, or children, in a shard. */
const WIDTH = 32;

/** A shard's place in its parent. It forgets the stored shard when something below it changes. */
interface Link {
  first: string;
  shard: Packed | null;
  node?: Promise<Node>;
}

type Leaf = Map<string, Slot[]>;
type Node = Leaf | Link[];

/**
 * One district's slots, as a copy-on-write B-tree of immutable shards, so that one more report reads and
 * writes a few small shards however many units are in. It is ordered by likeness, which puts look-alike ids together.
 */
export class UnitTree {
  readonly #root: Link;
  readonly #load: (shard: Packed) => Promise<Shard>;

  constructor(root: Packed | null, load: (shard: Packed) => Promise<Shard>) {
    this.#root = { first: '', shard: root };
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
    for (const link of path) link.shard = null;
  }

  async all(link: Link = this.#root): Promise<Slot[]> {
    const node = await this.#open(link);
    if (node instanceof Map) return [...node.values()].flat();
    return (await Promise.all(node.map((child) => this.all(child)))).flat();
  }

  /** Adds the shards that have changed to `packs`, and gives the root. */
  async save(packs: Packs): Promise<Packed | null> {
    let links = await this.#save(this.#root, packs);
    while (links.length > 1) links = branches(links, packs);
    return links[0]?.shard ?? null;
  }

  async #save(link: Link, packs: Packs): Promise<SavedLink[]> {
    if (link.shard !== null) return [{ first: link.first, shard: link.shard }];
    const node = await this.#open(link);
    if (node instanceof Map) return leaves(node, packs);
    const children = await Promise.all(node.map((child) => this.#save(child, packs)));
    return branches(children.flat(), packs);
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
    link.node ??= link.shard === null ? Promise.resolve(new Map()) : this.#load(link.shard).then(nodeOf);
    return link.node;
  }
}

interface SavedLink {
  first: string;
  shard: Packed;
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

function leaves(leaf: Leaf, packs: Packs): SavedLink[] {
  return evenRuns([...leaf.keys()].sort()).map((keys) =>
    keep(keys[0], { slots: keys.flatMap((key) => leaf.get(key) ?? []) }, packs),
  );
}

function branches(links: SavedLink[], packs: Packs): SavedLink[] {
  return evenRuns(links).map((children) => keep(children[0]?.first, { children }, packs));
}

function keep(first: string | undefined, shard: Shard, packs: Packs): SavedLink {
  return { first: first ?? '', shard: packs.add(shard) };
}

/** As few runs of at most WIDTH as will do, of nearly equal length. */
function evenRuns<Item>(items: Item[]): Item[][] {
  const runs = Math.ceil(items.length / WIDTH);
  const edge = (run: number): number => Math.floor((run * items.length) / runs);
  return Array.from({ length: runs }, (_, run) => items.slice(edge(run), edge(run + 1)));
}
