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
