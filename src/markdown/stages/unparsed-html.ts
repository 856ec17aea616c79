import type { Parents } from 'hast'

/** What a repair has changed in a block of HTML is only right once that is parsed. */
interface RepairedHtml {
  written?: string
}

/** Makes text of the HTML that nothing has parsed, or drops it, in place. */
export function settleUnparsed(parent: Parents, isSkipped: boolean): void {
  parent.children = parent.children.flatMap((node) => {
    if (node?.type === 'element') settleUnparsed(node, isSkipped)
    if (node?.type !== 'raw') return node
    const value = (node as RepairedHtml).written ?? node.value
    return isSkipped ? [] : { type: 'text', value, position: node.position }
  })
}
