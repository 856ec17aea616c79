import { childrenOf, withChildren, type AnyNode } from '../../markdown/nodes.js'
import type { FindGroup } from './groups.js'
import { prune } from './holes.js'

/**
 * Counts the nodes that each further token would send through the stages again: those of the last
 * group for which no hole can stand in. `from` is the index at which some earlier group starts.
 */
export function measureLiveGroup(
  findGroup: FindGroup,
  blocks: readonly AnyNode[],
  from: number,
): { start: number; nodes: number } {
  let start = Math.max(0, Math.min(from, blocks.length - 1))
  for (let end = start; end < blocks.length; end = findGroup(blocks, start).end) start = end
  const group = withChildren<AnyNode>({ type: 'root', children: [] }, blocks.slice(start))
  return { start, nodes: countNodes(prune(group, withChangedEnd(group), [])) }
}

/** A copy in which the last node at each depth is new, as it is after a token. */
function withChangedEnd(node: AnyNode): AnyNode {
  const children = childrenOf(node)
  const last = children.at(-1)
  return last ? withChildren(node, [...children.slice(0, -1), withChangedEnd(last)]) : { ...node }
}

function countNodes(node: AnyNode): number {
  return childrenOf(node).reduce((sum, child) => sum + countNodes(child), 1)
}
