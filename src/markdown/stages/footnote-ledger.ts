/** The footnote calls so far in a message, in the form in which mdast-util-to-hast keeps them. */
export interface Ledger {
  order: string[]
  counts: Map<string, number>
}

export function addCalls({ order, counts }: Ledger, calls: readonly string[]): void {
  for (const id of calls) {
    if (!counts.has(id)) order.push(id)
    counts.set(id, (counts.get(id) ?? 0) + 1)
  }
}

/** Takes back the calls that were added last. */
export function undoCalls({ order, counts }: Ledger, calls: readonly string[]): void {
  for (const id of calls) {
    const count = counts.get(id)! - 1
    if (count > 0) counts.set(id, count)
    else counts.delete(id)
  }
  order.length = counts.size
}

/** All that the output of some calls depends on: each one's number, and how often it was called before. */
export function describeCalls({ order, counts }: Ledger, calls: readonly string[]): string {
  return calls
    .map((id) => (counts.has(id) ? `${order.indexOf(id)} ${counts.get(id)}` : order.length))
    .join()
}
