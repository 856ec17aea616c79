import type { Root } from 'mdast'
import { childrenOf, endOf, startOf, withChildren, type AnyNode } from '../../markdown/nodes.js'
import type { Cut } from './cut.js'

/**
 * Joins the settled part of `root` with `fresh`, the parse of the context and the text after the cut.
 * Gives nothing if that text has changed what the cut lies in, as an underline does a paragraph.
 */
export function graft(root: Root, cut: Cut, fresh: Root): Root | undefined {
  const { point, path, value } = cut
  return join(0, fresh) as Root | undefined

  function join(depth: number, node: AnyNode | undefined): AnyNode | undefined {
    const { node: old, settled } = path[depth]!
    if (node?.type !== old.type) return undefined
    const { end } = (endOf(node) > point.offset! ? node : old).position!
    const position = { start: old.position!.start, end }
    if ('value' in node)
      return { ...node, position, value: value!.settled + node.value.slice(value!.fromContext) }

    const children = childrenOf(node)
    const last = children.findLastIndex((child) => startOf(child) < point.offset!)
    const inner = depth + 1 < path.length ? join(depth + 1, children[last]) : []
    if (!inner) return undefined
    // A late definition may have replaced top-level blocks since the cut was made.
    const before = childrenOf(depth === 0 ? root : old).slice(0, settled)
    const joined = withChildren(
      { ...old, position },
      before.concat(inner, children.slice(last + 1)),
    )
    return 'spread' in node && node.spread ? Object.assign(joined, { spread: true }) : joined
  }
}
