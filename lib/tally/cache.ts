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
