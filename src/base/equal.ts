/** Whether two options have the same contents. Functions and class instances count by identity. */
export function isEqual(left: unknown, right: unknown, depth = 8): boolean {
  if (Object.is(left, right)) return true
  if (left instanceof RegExp && right instanceof RegExp) return String(left) === String(right)
  // The depth ends a cycle. What lies beyond it counts as changed, which is the safe answer.
  if (depth === 0 || !isData(left) || !isData(right)) return false
  const keys = Object.keys(left)
  return (
    Array.isArray(left) === Array.isArray(right) &&
    keys.length === Object.keys(right).length &&
    keys.every((key) => key in right && isEqual(left[key], right[key], depth - 1))
  )
}

/**
 * Makes a one-entry cache: `compute` runs again only when the contents of `key` change. The key is
 * copied, so an array that is changed in place is a change too.
 */
export function createMemo<Value>(): (key: unknown, compute: () => Value) => Value {
  let last: { key: unknown; value: Value } | undefined
  return (key, compute) => {
    if (!last || !isEqual(key, last.key)) last = { value: compute(), key: snapshot(key) }
    return last.value
  }
}

/** Copies down to the lists in the key, and no further: a plugin may collect results in its options. */
function snapshot(value: unknown, depth = 3): unknown {
  if (depth === 0 || !isData(value)) return value
  if (Array.isArray(value)) return value.map((entry) => snapshot(entry, depth - 1))
  return Object.fromEntries(
    Object.entries(value).map(([key, entry]) => [key, snapshot(entry, depth - 1)]),
  )
}

function isData(value: unknown): value is Record<string, unknown> {
  if (Array.isArray(value)) return true
  // What `memo` and `forwardRef` return is a plain object too, but React compares it by identity.
  return (
    value instanceof Object &&
    Object.getPrototypeOf(value) === Object.prototype &&
    !('$$typeof' in value)
  )
}
