const CAPACITY = 1000;

/** Remembers results, and starts afresh when it is full, so that no input can make it grow for ever. */
export function memoize<Key, Value extends object | number>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) {
      if (known.size === CAPACITY) known.clear();
      known.set(key, (value = compute(key)));
    }
    return value;
  };
}
