// The source is held to ES2022, which the oldest browsers that we support have in full. Of ES2023
// they have these two methods, and lack the rest.

interface Array<T> {
  findLast<Found extends T>(test: (value: T, index: number) => value is Found): Found | undefined
  findLast(test: (value: T, index: number) => unknown): T | undefined
  findLastIndex(test: (value: T, index: number) => unknown): number
}

interface ReadonlyArray<T> {
  findLast(test: (value: T, index: number) => unknown): T | undefined
  findLastIndex(test: (value: T, index: number) => unknown): number
}
