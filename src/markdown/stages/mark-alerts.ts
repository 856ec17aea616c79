import type { Root } from 'hast'
import { eachElement } from '../../base/each-element.js'
import { mark } from '../../base/mark.js'
import { childrenOf, startOf, type Alert, type AlertKind, type AnyNode } from '../nodes.js'

const containers = new Set(['blockquote', 'footnoteDefinition', 'list', 'listItem'])

/** Marks the quotes that were alerts. It finds them by their place, so that no schema need allow the marks. */
export function markAlerts(tree: Root, blocks: readonly AnyNode[]): void {
  const kinds = new Map<number, AlertKind>()
  const collect = (node: AnyNode) => {
    const { alert } = node as Alert
    if (alert) kinds.set(startOf(node), alert)
    if (containers.has(node.type)) childrenOf(node).forEach(collect)
  }
  blocks.forEach(collect)
  if (kinds.size === 0) return

  for (const [node] of eachElement(tree)) {
    const kind = node.tagName === 'blockquote' && kinds.get(startOf(node))
    if (kind) Object.assign(mark(node, 'alert').properties, { dataAlert: kind, role: 'note' })
  }
}
