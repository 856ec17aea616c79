/** Copies arrays and plain objects at any depth, cycles too. Any other value stays itself. */
export function copyData<Value>(value: Value, copies = new Map<object, object>()): Value {
  if (typeof value !== 'object' || value === null) return value
  const prototype = Object.getPrototypeOf(value)
  if (!Array.isArray(value) && prototype !== Object.prototype && prototype !== null) return value
  if (copies.has(value)) return copies.get(value) as Value

  const copy = (Array.isArray(value) ? [...value] : { ...value }) as Record<string, unknown>
  copies.set(value, copy)
  for (const key of Object.keys(copy)) copy[key] = copyData(copy[key], copies)
  return copy as Value
}
