/** How many leading entries two lists, or two texts, share. */
export function commonPrefix(left: ArrayLike<unknown>, right: ArrayLike<unknown>): number {
  const length = Math.min(left.length, right.length)
  let index = 0
  while (index < length && left[index] === right[index]) index++
  return index
}

/** `startsWith` reads one character at a time in V8. Comparing whole strings is many times faster. */
export function isExtensionOf(text: string, prefix: string): boolean {
  return text.slice(0, prefix.length) === prefix
}

/** Whether two lists hold the same values. */
export function areSame(left: readonly unknown[], right: readonly unknown[]): boolean {
  return left.length === right.length && commonPrefix(left, right) === left.length
}
