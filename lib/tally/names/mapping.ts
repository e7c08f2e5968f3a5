import { Pattern } from './pattern.ts';

interface Entry<T> {
  source: string;
  pattern: Pattern;
  target: T;
}

/** A layout's own names for things. The order in which it lists them plays no part. */
export class Mapping<T> {
  readonly #entries: Entry<T>[];

  constructor(entries: (readonly [string, T])[]) {
    this.#entries = entries.map(([source, target]) => ({ source, pattern: new Pattern(source), target }));
  }

  /** By the names that are written out in full. An exact match rules out those that differ in case or spacing. */
  named(text: string): Entry<T>[] {
    const matching = this.#entries.filter(({ pattern }) => !pattern.wild && pattern.matches(text));
    const exact = matching.filter(({ source }) => source === text);
    return exact.length > 0 ? exact : matching;
  }

  /** By the names with a wildcard. The narrower rules out the wider, as `16*` does `1*`, and `1*` does `*`. */
  matched(text: string): Entry<T>[] {
    const matching = this.#entries.filter(({ pattern }) => pattern.wild && pattern.matches(text));
    return matching.filter(({ pattern }) => !matching.some((other) => other.pattern.isNarrowerThan(pattern)));
  }
}
