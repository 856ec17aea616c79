import type { Root } from 'mdast'
import { childrenOf, endOf, startOf, traitsOf, type AnyNode } from '../../markdown/nodes.js'
import type { Parser } from '../../markdown/parser.js'

/** Nodes that are final, even if their source looks like unfinished syntax. */
const decided = new Set(['footnoteReference', 'hardmarkRecovered'])

/** Keyed by node, so it holds nothing once a message is gone. */
const answers = new WeakMap<AnyNode, boolean>()

/**
 * The start of the first top-level block, from `from` on, whose parse assumed that more text would
 * come, as that of a `$$` with no closer does. It must be parsed again when the stream ends.
 */
export function firstProvisional(tree: Root, text: string, parser: Parser, from: number): number {
  const patternsOf = (kind: 'provisional' | 'provisionalCode') =>
    parser.streaming.flatMap(({ [kind]: it }) => (it?.test(text) ? it : []))
  const [inText, inCode] = [patternsOf('provisional'), patternsOf('provisionalCode')]

  function holdsOne(node: AnyNode): boolean {
    if ('children' in node) return childrenOf(node).some(holdsOne)
    if (decided.has(node.type)) return false
    // A match may start with the last character of the node before, as `]:` does after a link.
    const source = text.slice(Math.max(0, startOf(node) - 1), endOf(node))
    const patterns = node.type === 'code' ? inCode : inText
    return traitsOf(node).isProvisional ?? patterns.some((pattern) => pattern.test(source))
  }

  for (const block of childrenOf(tree)) {
    if (startOf(block) < from) continue
    if (!answers.has(block)) answers.set(block, holdsOne(block))
    if (answers.get(block)) return startOf(block)
  }
  return Infinity
}
