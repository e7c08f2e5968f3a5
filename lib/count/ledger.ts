import type { Definition } from '../election/definition.ts';
import type { Archive } from './archive.ts';
import { Outcomes } from './outcomes.ts';
import type { Packs } from './packs.ts';
import type { Slot } from './slot.ts';
import { districtState, type CountState, type DistrictState } from './state.ts';
import { exchange } from './sum.ts';
import { UnitTree } from './unit-tree.ts';

/** The working copy of a count, while one version's entries are folded into it. */
export class Ledger {
  readonly archive: Archive;
  readonly outcomes: Outcomes;
  readonly state: CountState;
  definition: Definition;
  readonly #trees = new Map<string, UnitTree>();

  constructor(state: CountState, definition: Definition, archive: Archive) {
    this.state = { ...state, districts: { ...state.districts } };
    this.definition = definition;
    this.archive = archive;
    this.outcomes = new Outcomes(archive);
  }

  district(id: string): DistrictState {
    return districtState(this.state, id);
  }

  update(id: string, change: Partial<DistrictState>): void {
    this.state.districts[id] = { ...this.district(id), ...change };
  }

  tree(district: string): UnitTree {
    const tree =
      this.#trees.get(district) ?? new UnitTree(this.district(district).tree, (at) => this.archive.shard(at));
    this.#trees.set(district, tree);
    return tree;
  }

  /** Changes a slot, and with it the district's figures and the standing of the uploads concerned. */
  async replace(district: string, before: Slot, after: Slot): Promise<void> {
    await this.tree(district).set(after);
    const [was, is] = [before.standing, after.standing];
    if (was === is) return;

    const { units, sum, total } = this.district(district);
    if (after.unit === null) {
      this.update(district, { total: is?.report ?? null });
      if (!was || !is) await this.#shiftUnits(district, is ? -1 : 1);
    } else {
      this.update(district, {
        units: units - (was ? 1 : 0) + (is ? 1 : 0),
        sum: exchange(sum, was?.report, is?.report),
      });
      if (total) return;
    }
    if (was) this.outcomes.shift(was.upload, -1);
    if (is) this.outcomes.shift(is.upload, 1);
  }

  /** A district's first total supersedes its units, and they count again when its last is withdrawn. */
  async #shiftUnits(district: string, by: number): Promise<void> {
    for (const { unit, standing } of await this.tree(district).all()) {
      if (unit !== null && standing) this.outcomes.shift(standing.upload, by);
    }
  }

  /** Adds the changed shards to `packs`, and points the state at them. */
  async saveShards(packs: Packs): Promise<void> {
    for (const [district, tree] of this.#trees) this.update(district, { tree: await tree.save(packs) });
  }
}
