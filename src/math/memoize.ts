/** Remembers the results of `compute`, and forgets the oldest beyond `limit`. */
export function memoize<Key, Value>(compute: (key: Key) => Value, limit = Infinity): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) {
      value = compute(key);
      if (known.size >= limit) known.delete(known.keys().next().value as Key);
      known.set(key, value);
    }
    return value;
  };
}

/** Computes on first use, once. */
export function lazy<Value>(compute: () => Value): () => Value {
  const remembered = memoize<null, Value>(compute);
  return () => remembered(null);
}
