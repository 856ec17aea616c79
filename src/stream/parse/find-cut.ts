import { matchAt } from '../../base/lines.js'
import { itemMarker, roundBullet } from '../../lines/markers.js'
import {
  childrenOf,
  endOf,
  isOfPlugin,
  lineStartOf,
  startOf,
  type AnyNode,
} from '../../markdown/nodes.js'
import type { Parser } from '../../markdown/parser.js'
import { canCutBefore, findRootCut } from './block-cut.js'
import { lastLeaf, type Cut, type Nest } from './cut.js'
import { findLeafCut } from './leaf-cut.js'

/** `1. ` or `- `, with all the space that sets the indent of its content. A round bullet needs none. */
const itemPrefix = new RegExp(
  String.raw`(?:(?:${itemMarker}|${roundBullet})(?: {1,4}|\t)|${roundBullet}[^\S\n]?)(?=\S)`,
  'y',
)

/**
 * Finds the last cut in a tree that was read from `text`. Without `previous` it does not look inside
 * a paragraph, a table or a fence.
 */
export function findCut(root: AnyNode, text: string, parser: Parser, previous?: Cut): Cut {
  const { leaf, parents } = lastLeaf(root, text)
  const nests: Nest[] = []
  for (const parent of parents) {
    const nest = enter(nests.at(-1) ?? { path: [], lines: '', prefix: '', line: 0 }, parent, text)
    if (!nest) break
    nests.push(nest)
  }

  // Blank lines at the end may or may not turn out to make a list loose.
  const last = [...parents, leaf][nests.length]
  const end = endOf(last && last.type !== 'listItem' ? last : parents[nests.length - 1]!)
  if (nests.length > 1 && !/^ *\n?$/.test(text.slice(end))) return findRootCut(root, text)

  const nest = nests.at(-1)!
  if (previous && leaf && last === leaf) {
    // A fence's context is its opening line, which need not be the one that opens its container.
    const isBelow = leaf.type === 'code' && leaf.position!.start.line !== nest.line
    const lines = isBelow ? openingLines(nest) : nest.lines
    const inner = findLeafCut(leaf, {
      path: nest.path,
      prefix: nest.prefix,
      lines,
      text,
      parser,
      previous,
    })
    if (inner) return inner
  }

  for (const outer of nests.slice(1).reverse()) {
    const { node: parent, settled } = outer.path.at(-1)!
    if (settled < 1 || !canCutBefore(parent, settled, text)) continue
    const child = childrenOf(parent)[settled]!
    // An item needs the one before it, so that its list is open and its number can be compared.
    const opened =
      child.type === 'listItem' ? enter(outer, childrenOf(parent)[settled - 1]!, text) : outer
    if (opened)
      return { point: lineStartOf(child), context: openingLines(opened), path: outer.path }
  }
  return findRootCut(root, text)
}

function enter(outer: Nest, node: AnyNode, text: string): Nest | undefined {
  const path = [...outer.path, { node, settled: childrenOf(node).length - 1 }]
  if (node.type === 'root' || node.type === 'list')
    return { path, lines: outer.lines, prefix: outer.prefix, line: outer.line }

  const marker = node.type === 'blockquote' ? '> ' : matchAt(itemPrefix, text, startOf(node))
  if (!marker || isOfPlugin(node)) return undefined
  const { line, offset } = lineStartOf(node)
  const lines = line === outer.line ? outer.lines : openingLines(outer)
  return {
    path,
    lines,
    prefix: text.slice(offset, startOf(node)) + marker.replace(/[^\S\t]/g, ' ').padEnd(2),
    line,
  }
}

/** Puts an empty heading in each container, because the next line cannot continue a heading. */
function openingLines({ lines, prefix }: Nest): string {
  return prefix ? `${lines}${prefix}#\n` : lines
}
