import type { Parents } from 'hast'
import type { HtmlBlock } from '../nodes.js'

/** Makes text of the HTML that nothing has parsed, or drops it, in place. */
export function settleUnparsed(parent: Parents, isSkipped: boolean): void {
  parent.children = parent.children.flatMap((node) => {
    if (node?.type === 'element') settleUnparsed(node, isSkipped)
    if (node?.type !== 'raw') return node
    const value = (node as Pick<HtmlBlock, 'written'>).written ?? node.value
    return isSkipped ? [] : { type: 'text', value, position: node.position }
  })
}
