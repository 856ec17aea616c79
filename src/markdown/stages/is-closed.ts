import type { Root } from 'hast'

/** Whether text after a tree would stand outside every element, once `parse` has run on the two. */
export function isClosed(tree: Root, parse: (tree: Root) => Root): boolean {
  const value = '\uE000'
  const probed = parse({ ...tree, children: [...tree.children, { type: 'text', value }] })
  const last = probed.children.at(-1)
  return last?.type === 'text' && last.value.trimEnd().endsWith(value)
}
