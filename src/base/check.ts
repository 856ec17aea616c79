/** Throws unless `value` is absent or passes `test`. `remedy` completes the words "Pass …". */
export function check(
  name: string,
  value: unknown,
  test: (value: unknown) => boolean,
  remedy: string,
): void {
  if (value !== undefined && !test(value)) reject(name, value, remedy)
}

/** Like `check`, for an array and each of its entries. */
export function checkList(
  name: string,
  value: unknown,
  test: (entry: unknown) => boolean,
  remedy: string,
): void {
  check(name, value, Array.isArray, `an array, each entry ${remedy}`)
  for (const [index, entry] of ((value ?? []) as unknown[]).entries()) {
    if (!test(entry)) reject(`${name}[${index}]`, entry, remedy)
  }
}

export function reject(name: string, value: unknown, remedy: string): never {
  throw new TypeError(`hardmark: \`${name}\` cannot be ${describe(value)}. Pass ${remedy}.`)
}

export const isString = (value: unknown): value is string => typeof value === 'string'
export const isBoolean = (value: unknown): value is boolean => typeof value === 'boolean'
export const isFunction = (value: unknown): boolean => typeof value === 'function'

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

function describe(value: unknown): string {
  try {
    return value instanceof RegExp ? String(value) : (JSON.stringify(value) ?? String(value))
  } catch {
    return String(value)
  }
}
