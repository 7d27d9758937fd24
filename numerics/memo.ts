/** The entry of a map under a key, made on first use. */
export function cached<K, V>(
  map: { get(key: K): V | undefined; has(key: K): boolean; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  const found = map.get(key);
  if (found !== undefined || map.has(key)) return found as V;
  const made = make();
  map.set(key, made);
  return made;
}

/** Makes a function of one object compute its result once for as long as the object lives. */
export function oncePer<K extends object, V>(make: (key: K) => V): (key: K) => V {
  const results = new WeakMap<K, V>();
  return (key) => results.get(key) ?? cached(results, key, () => make(key));
}

const MAX_TEXTS = 2000;

/** Makes a function of a short text remember its latest results: names and labels come again and again. */
export function oncePerText<V>(make: (text: string) => V): (text: string) => V {
  const results = new Map<string, V>();
  return (text) => {
    const found = results.get(text);
    if (found !== undefined) return found;
    if (results.size >= MAX_TEXTS) results.clear();
    return text.length > 200 ? make(text) : cached(results, text, () => make(text));
  };
}

/** A function that gives the same result each time, or throws the same error. */
export function settled<V>(make: () => V): () => V {
  try {
    const value = make();
    return () => value;
  } catch (error) {
    return () => {
      throw error;
    };
  }
}
