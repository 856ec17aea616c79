import type { Parents, Root } from 'hast'

// Where HTML is left to the caller's plugins, we do not know whether one of them parses it.

/** What a repair has changed in a block of HTML is only right once that is parsed. */
export interface RepairedHtml {
  written?: string
}

/** Makes text of the HTML that no plugin has parsed, or drops it, in place. */
export function settleUnparsed(parent: Parents, isSkipped: boolean): void {
  parent.children = parent.children.flatMap((node) => {
    if (node?.type === 'element') settleUnparsed(node, isSkipped)
    if (node?.type !== 'raw') return node
    const value = (node as RepairedHtml).written ?? node.value
    return isSkipped ? [] : { type: 'text', value, position: node.position }
  })
}

/** Whether text after a tree would stand outside every element, once `parse` has run on the two. */
export function isClosed(tree: Root, parse: (tree: Root) => Root): boolean {
  const value = '\uE000'
  const probed = parse({ ...tree, children: [...tree.children, { type: 'text', value }] })
  const last = probed.children.at(-1)
  return last?.type === 'text' && last.value.trimEnd().endsWith(value)
}
