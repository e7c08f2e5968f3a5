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
