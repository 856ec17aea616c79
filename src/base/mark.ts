import type { Element } from 'hast'

// A message can write any attribute, but no `data`. So `data` says which elements are ours, and the
// URL policy takes `data-hardmark` off all others.

/** Marks an element as one of ours, in place. */
export function mark(node: Element, name: string): Element {
  node.properties.dataHardmark = name
  node.data = { ...node.data, hardmark: name } as Element['data']
  return node
}

export function markOf({ data }: Element): string | undefined {
  return (data as { hardmark?: string } | undefined)?.hardmark
}
