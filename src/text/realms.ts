/** A `Map`, `Set`, `Date` or `RegExp` of another realm as one of ours, and any other value as it is. */
export function inThisRealm(value: object): object {
  if (value instanceof Object) return value;
  try {
    switch (Object.prototype.toString.call(value)) {
      case "[object Map]":
        return new Map(Map.prototype.entries.call(value));
      case "[object Set]":
        return new Set(Set.prototype.values.call(value));
      case "[object Date]":
        return new Date(Date.prototype.getTime.call(value));
      case "[object RegExp]":
        return new RegExp(value as RegExp);
    }
  } catch {
    // It only claims to be one.
  }
  return value;
}
