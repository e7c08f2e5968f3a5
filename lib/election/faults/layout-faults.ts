import type { Definition } from '../definition.ts';
import { type Fault, unknownWord } from './fault.ts';

/** A layout leads only to parties and districts that exist. A slip found here is not found on the night. */
export function* layoutFaults({ parties, districts, layouts = [] }: Definition): Generator<Fault> {
  const party = reference('party', parties);
  const district = reference('district', districts);
  for (const [i, layout] of layouts.entries()) {
    const at = (...keys: string[]): PropertyKey[] => ['layouts', i, ...keys];
    if (layout.district !== undefined) yield* district(layout.district, at('district'));
    for (const [name, id] of Object.entries(layout.districts ?? {})) yield* district(id, at('districts', name));
    for (const [name, id] of Object.entries(layout.parties ?? {})) yield* party(id, at('parties', name));
  }
}

function reference(kind: string, defined: readonly { id: string }[]): (id: string, path: PropertyKey[]) => Fault[] {
  const known = new Set(defined.map(({ id }) => id));
  return (id, path) => (known.has(id) ? [] : [unknownWord(path, `unknown ${kind} "${id}"`, id, known)]);
}
