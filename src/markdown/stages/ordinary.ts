import { childrenOf, type AnyNode } from '../nodes.js'

const blocks = 'blockquote code definition heading list paragraph table thematicBreak'.split(' ')
const spans =
  'break delete emphasis image imageReference inlineCode link linkReference strong text'.split(' ')

/** What each node may hold. */
const contents = new Map([
  ...['root', 'blockquote', 'listItem'].map((type) => [type, blocks] as const),
  ...['paragraph', 'heading', 'tableCell', ...spans].map((type) => [type, spans] as const),
  ['list', ['listItem']],
  ['table', ['tableRow']],
  ['tableRow', ['tableCell']],
])

/** Whether a plugin has left nothing but plain markdown in a tree, in which an HTML parser has no say. */
export function isOrdinary(node: AnyNode, inLink = false): boolean {
  const isLink = node.type === 'link' || node.type === 'linkReference'
  if (node.data || (isLink && inLink)) return false
  const allowed = contents.get(node.type)
  return childrenOf(node).every(
    (child) => allowed?.includes(child.type) && isOrdinary(child, inLink || isLink),
  )
}
