import { childrenOf, type AnyNode } from '../nodes.js'

const blocks = new Set(
  'blockquote code definition heading list paragraph table thematicBreak'.split(' '),
)
const spans = new Set(
  'break delete emphasis image imageReference inlineCode link linkReference strong text'.split(' '),
)

/** Our own leaves, such as a formula, each become one inline element. */
const isOwnLeaf = (node: AnyNode) => node.type.startsWith('hardmark') && !('children' in node)

/** What each node may hold. */
const contents = new Map([
  ...['root', 'blockquote', 'listItem'].map((type) => [type, blocks] as const),
  ...['paragraph', 'heading', 'tableCell', ...spans].map((type) => [type, spans] as const),
  ['list', new Set(['listItem'])],
  ['table', new Set(['tableRow'])],
  ['tableRow', new Set(['tableCell'])],
])

/**
 * Whether a tree is plain markdown, in which an HTML parser has no say. Besides parsing HTML, that
 * parts nested links and drops a line end at the start of a `pre`.
 */
export function isOrdinary(node: AnyNode, inLink = false): boolean {
  const isLink = node.type === 'link' || node.type === 'linkReference'
  if (node.data || (isLink && inLink) || (node.type === 'code' && node.value[0] === '\n'))
    return false
  const allowed = contents.get(node.type)
  return childrenOf(node).every((child) =>
    allowed?.has(child.type) ? isOrdinary(child, inLink || isLink) : isOwnLeaf(child),
  )
}
