/** A layout writes one thing or a list of them. */
export const listOf = <T>(value: T | undefined): FlatArray<T[], 1>[] => (value === undefined ? [] : [value].flat());

/** The item that scores highest; the first of them, if several do. */
export function best<T>(items: Iterable<T>, score: (item: T) => number): T | undefined {
  let winner: { item: T; points: number } | undefined;
  for (const item of items) {
    const points = score(item);
    if (!winner || points > winner.points) winner = { item, points };
  }
  return winner?.item;
}

/** Makes a value once for each key. */
export function cached<K, V>(
  cache: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = make()));
  return value;
}

/** Remembers a function's answers for the texts that tables repeat, and forgets them before they take much memory. */
export function remembering<V>(answer: (text: string) => V): (text: string) => V {
  const answers = new Map<string, V>();
  return (text) => {
    const known = answers.get(text);
    if (known !== undefined || answers.has(text)) return known as V;
    if (answers.size >= 10_000) answers.clear();
    const found = answer(text);
    if (text.length <= 500) answers.set(text, found);
    return found;
  };
}
