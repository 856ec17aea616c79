import { matchAt } from '../../base/lines.js'
import { afterNumber, bullet, itemMarker, roundBullet, roundBullets } from '../../lines/markers.js'
import {
  childrenOf,
  lineStartOf,
  startOf,
  traitsOf,
  type AnyNode,
  type HtmlBlock,
} from '../../markdown/nodes.js'
import { isFence, rootCut, type Cut } from './cut.js'

/** Once a letter follows the markers, no more text on the line can undo the block that it starts. */
const decidedBlock = new RegExp(String.raw`[ \t>*+\-\d.)#_${roundBullets}]*\p{L}`, 'uy')
/** An item with content that cannot make a rule of the line, as `- - -` would. */
const decidedItem = new RegExp(
  String.raw`(?:${itemMarker}[ \t]+|${roundBullet}\s*)[*_]{0,2}[^-*_\s]`,
  'y',
)

/** The markers that open a container even right below a paragraph. `2.` and an empty item do not. */
const interrupting = String.raw`> *|${bullet} +|${roundBullet}\s*|1${afterNumber} +|\[\^[^\s\]]+\]: *`
const anyMarker = String.raw`${itemMarker}(\s|$)|>|${roundBullet}|\[\^`
const startsTheSameAnywhere = new RegExp(
  String.raw`(?:${interrupting}){0,8}(?!${anyMarker})\S`,
  'y',
)

const container = /^(list|blockquote|footnoteDefinition)$/
/** Indent that would make code of a line that stood alone. */
const codeIndent = / {4}|\t/

/** Whether a child is sure to start where it does, and to parse the same with nothing before it. */
export function canCutBefore(parent: AnyNode, index: number, text: string): boolean {
  const node = childrenOf(parent)[index]!
  const previous = childrenOf(parent)[index - 1]
  const start = startOf(node)
  if (!previous || start >= text.length) return false
  if (node.type === 'hardmarkRecovered')
    return node.fault.reason !== 'error' || previous.type === node.type
  if (previous.type === 'hardmarkRecovered') return true
  // HTML that shows as code may have taken in a paragraph or indented code, which the next line depends on.
  if (previous.type === 'html' && (previous as HtmlBlock).isCode) return false

  const lineEnd = text.indexOf('\n', start)
  if (lineEnd < 0 && !matchAt(node.type === 'listItem' ? decidedItem : decidedBlock, text, start))
    return false
  if (node.type === 'listItem') return true
  if (node.type === 'code' && !isFence(node, text)) return false

  const startsTheSame = matchAt(startsTheSameAnywhere, text, start) !== undefined
  const isAdjacent = node.position!.start.line - previous.position!.end.line < 2
  if (!isAdjacent) return previous.type !== 'code' || startsTheSame
  if (node.position!.start.line === previous.position!.end.line) return false

  // Until the line is complete, it may still turn out to continue the table or the HTML.
  if (lineEnd < 0 && (previous.type === 'table' || previous.type === 'html')) return false
  // A syntax may take the line for a row, although a repair has made a paragraph of it.
  if (previous.type === 'table' && isText(node, text)) return false
  // Without its closer it is text, and goes on with the block before it. An edit may remove that.
  if (traitsOf(node).isProvisional !== undefined) return false
  // The line began as a lazy one, and micromark goes on reading it as such.
  if (container.test(previous.type) && !container.test(node.type)) return false
  // micromark reads these as one run of content with the lines that follow them.
  const followsTag = traitsOf(previous).markup !== undefined
  if (followsTag || previous.type === 'paragraph' || previous.type === 'definition') {
    // After a definition, text may have any indent, and may still become the definition's title.
    if (isText(node, text) && !followsTag) return false
    if (codeIndent.test(text.slice(Math.max(0, start - 4), start))) return false
  }
  // HTML may have started on a lazy line, or ended a paragraph only because a delimiter row follows.
  if (node.type === 'html') return false
  const needsNextLine = node.type === 'table' || traitsOf(node).markup !== undefined
  // The next line cannot continue these blocks, so any block can start after them.
  const followsEnd = /^(heading|thematicBreak|html)$/.test(previous.type) || isFence(previous, text)
  return (
    (startsTheSame || followsEnd) &&
    (!needsNextLine || (lineEnd >= 0 && text.includes('\n', lineEnd + 1)))
  )
}

/** A paragraph, or an underlined heading. */
function isText(node: AnyNode, text: string): boolean {
  return /^(paragraph|heading)$/.test(node.type) && text[startOf(node)] !== '#'
}

/** Searches back from block `index` for a top-level block at which the parser can safely restart. */
export function findRootCut(root: AnyNode, text: string, index = childrenOf(root).length - 1): Cut {
  for (let at = index; at > 0; at--) {
    if (canCutBefore(root, at, text)) return rootCut(root, at, lineStartOf(childrenOf(root)[at]!))
  }
  return rootCut(root, 0)
}
