import type { Nodes, Root } from 'hast'
import { areSame } from '../../../base/common-prefix.js'
import { isEqual } from '../../../base/equal.js'

/**
 * Makes a function that gives a tree with the nodes of the last one wherever they are equal, so that a
 * caller's `memo` can tell a settled block by its `node`. A new plugin or filter, and the last pass of
 * a stream, would otherwise make all nodes anew.
 */
export function createNodeKeeper(): (tree: Root) => Root {
  const results = new WeakMap<Nodes, Nodes>()
  let last: Root | undefined
  return (tree) => (last = keep(tree, last) as Root)

  function keep(node: Nodes, old: Nodes | undefined): Nodes {
    if (node.type !== old?.type) return node
    if (node === old || results.get(node) === old) return old
    if (!('children' in node && 'children' in old)) return isEqual(node, old) ? old : node

    const children = node.children.map((child, index) => keep(child, old.children[index]))
    const isSame =
      areSame(children, old.children) && isEqual(node, { ...old, children: node.children })
    const result = isSame ? old : ({ ...node, children } as Nodes)
    results.set(node, result)
    return result
  }
}
