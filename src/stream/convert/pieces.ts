import { commonPrefix } from '../../base/common-prefix.js'
import { childrenOf, endOf, isLoose, startOf, withChildren } from '../../markdown/nodes.js'
import type { AnyNode } from '../../markdown/nodes.js'
import { activeIn, holdsHtml } from '../../markdown/stages/sealed.js'
import { withoutClosedTags } from '../../markdown/stages/open-tags.js'

// Of a block that grows, only a piece goes through the stages: a copy without its earlier rows, items,
// blocks and spans. A piece starts at an anchor, which is a node that becomes exactly one element.

const anchors =
  /^(listItem|tableRow|heading|code|list|table|blockquote|thematicBreak|paragraph|strong|emphasis|delete|inlineCode|link|hardmarkBreak)$/
const divisible = /^(root|list|listItem|table|blockquote|paragraph)$/
/** The first child of these is a header, holds a checkbox, or shows that a tag does not start the block. */
const needsFirstChild = /^(table|listItem|paragraph)$/
/** Markdown after one of these may close it, so none of that may be left out. */
const fragileTag = /<(a|h\d|li|d[dt]|table|svg|math|select|option|template|nobr|button)[\s/>]/i
/** In a cell, one of these can move text to before the table. */
const tableTag = /<\/?(caption|col|t[abdfhr])/i

const movesText = (node: AnyNode) => node.type === 'table' && holdsHtml(node, tableTag)
const isDivisible = (node: AnyNode) => divisible.test(node.type) && !movesText(node)

/** Of some active children of a node, those that a later child depends on. */
function neededOf(node: AnyNode, active: readonly AnyNode[]): readonly AnyNode[] {
  return node.type === 'root' ? withoutClosedTags(active) : active
}

/** The offset up to which two versions of a node are the same, with the same anchors. */
export function sharedLength(node: AnyNode | undefined, old: AnyNode | undefined): number {
  if (!node || !old) return startOf((node ?? old)!) - 1
  if (node.type !== old.type || startOf(node) !== startOf(old) || movesText(node) || movesText(old))
    return Math.min(startOf(node), startOf(old)) - 1
  if (!divisible.test(node.type) || shellOf(node) !== shellOf(old)) return startOf(node)
  const [children, olds] = [childrenOf(node), childrenOf(old)]
  const same = commonPrefix(children, olds)
  return children[same] || olds[same] ? sharedLength(children[same], olds[same]) : endOf(node)
}

/** All that decides a node's own element. A list has a class if any item is a task. */
function shellOf(node: AnyNode): string {
  const hasTask = node.type === 'list' && node.children.some(({ checked }) => checked !== null)
  const { align, alert, checked, start } = node as unknown as Record<string, unknown>
  return `${isLoose(node)} ${hasTask} ${align} ${alert} ${checked} ${start}`
}

/** The last anchor that starts at or before an offset. */
export function anchorBefore(node: AnyNode, offset: number, isTight = false): AnyNode | undefined {
  const children = isDivisible(node) ? childrenOf(node) : []
  const fragile = neededOf(node, activeIn(node)).find((child) => holdsHtml(child, fragileTag))
  const last = fragile ? children.indexOf(fragile) : children.length - 1

  for (let index = last; index >= 0; index--) {
    const child = children[index]!
    if (startOf(child) > offset || movesText(child)) continue
    const inner = anchorBefore(child, offset, node.type === 'list' && !isLoose(node))
    if (inner) return inner
    if (index > 0 && anchors.test(child.type) && !(isTight && child.type === 'paragraph'))
      return child
  }
  return undefined
}

/** The piece between two offsets, with the earlier nodes that it needs: open tags and footnote calls. */
export function sliceOf<Node extends AnyNode>(node: Node, from: number, to = Infinity): Node {
  const children = isDivisible(node) ? childrenOf(node) : []
  // A break has no length, so the text after it starts where it does.
  const first = children.findLastIndex(
    (child, index) =>
      index === 0 || (startOf(child) <= from && startOf(children[index - 1]!) < from),
  )
  if (first < 0 || (node.type !== 'root' && startOf(node) >= from && endOf(node) <= to)) return node
  const head = needsFirstChild.test(node.type) ? children.slice(0, 1) : []
  const isEarlier = (child: AnyNode) => startOf(child) < startOf(children[first]!)
  const active = neededOf(node, activeIn(node).filter(isEarlier))
  const needed = [...new Set([...head.filter(isEarlier), ...active])]
  const own = children.slice(first).filter((child) => startOf(child) < to || endOf(child) === to)

  const piece = withChildren(node, [...needed, ...own.map((child) => sliceOf(child, from, to))])
  // An item that ends in an open fence overlaps the next, of which the piece then has no content.
  const last = childrenOf(piece).at(-1)
  if (last && endOf(node) > to)
    piece.position = { start: node.position!.start, end: last.position!.end }
  if (piece.type !== 'list') return piece
  const start = piece.ordered ? (piece.start ?? 1) + first - needed.length : piece.start
  return { ...piece, spread: isLoose(node), start }
}
