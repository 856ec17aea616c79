import type { Root } from 'mdast'
import { childrenOf, endOf, isProvisional, startOf, type AnyNode } from '../../markdown/nodes.js'
import type { Syntax } from '../../markdown/syntax/syntax.js'

/** Leaves whose source has been settled as something, whatever it looks like. */
const decided = new Set(['code', 'footnoteReference', 'hardmarkMath', 'hardmarkRecovered'])

/** Keyed by node, so it holds nothing once a message is gone. */
const answers = new WeakMap<AnyNode, boolean>()

/**
 * Where the first top-level block starts that was read as it is for want of something later, as a
 * `$$` with no closer is. It holds while tokens are only added, and not through any other change.
 * Blocks before `from` are passed over.
 */
export function firstProvisional(
  tree: Root,
  text: string,
  syntaxes: readonly Syntax[],
  from: number,
): number {
  const patterns = syntaxes.flatMap(({ provisional }) =>
    provisional?.test(text) ? provisional : [],
  )
  if (patterns.length === 0) return Infinity

  function holdsOne(node: AnyNode): boolean {
    if ('children' in node) return childrenOf(node).some(holdsOne)
    if (decided.has(node.type)) return isProvisional(node)
    const source = text.slice(startOf(node), endOf(node))
    return patterns.some((pattern) => pattern.test(source))
  }

  for (const block of childrenOf(tree)) {
    if (startOf(block) < from) continue
    if (!answers.has(block)) answers.set(block, holdsOne(block))
    if (answers.get(block)) return startOf(block)
  }
  return Infinity
}
