import type { Nodes } from 'mdast'

/**
 * A remark plugin. Another may have copied an attribute named `constructor` from the message, on
 * which `rehype-raw` throws before the policy could drop it.
 */
export function remarkDropConstructors(): (tree: Nodes) => undefined {
  return function visit(node) {
    const properties = node?.data?.hProperties
    for (const name in properties) if (/^constructor$/i.test(name)) delete properties[name]
    if (node && 'children' in node) node.children.forEach(visit)
  }
}
