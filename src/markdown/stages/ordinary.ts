import type { ElementContent, Parents, Properties, RootContent } from 'hast'
import { childrenOf, type AnyNode } from '../nodes.js'

const blocks = new Set(
  'blockquote code definition heading list paragraph table thematicBreak'.split(' '),
)
const spans = new Set(
  'break delete emphasis image imageReference inlineCode link linkReference strong text'.split(' '),
)

/** Our own leaves, such as a formula, each become one inline element. */
const isOwnLeaf = (node: AnyNode) => node.type.startsWith('hardmark') && !('children' in node)

/** What a node of markdown may say of the element that it becomes. */
interface AsElement {
  hName?: string
  hProperties?: Properties
  hChildren?: ElementContent[]
}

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
    allowed?.has(child.type)
      ? isOrdinary(child, inLink || isLink)
      : isOwnLeaf(child) || isCode(child, allowed),
  )
}

/** Whether a plugin's leaf becomes a code span or block with only a class, as remark-math's do. */
function isCode(node: AnyNode, allowed: ReadonlySet<string> | undefined): boolean {
  const { hName, hProperties = {}, hChildren } = (node.data ?? {}) as AsElement
  const isInPlace = hName === 'pre' ? allowed === blocks : hName === 'code' && allowed === spans
  if (!isInPlace || !hChildren || 'children' in node) return false
  return hasOnlyClasses(hProperties) && hChildren.every(isCodeContent)
}

function isCodeContent(node: ElementContent): boolean {
  if (node.type === 'text') return node.value[0] !== '\n'
  const isCodeElement = node.type === 'element' && node.tagName === 'code'
  return isCodeElement && hasOnlyClasses(node.properties) && node.children.every(isCodeContent)
}

function hasOnlyClasses(properties: Properties = {}): boolean {
  const isName = (name: unknown) => typeof name === 'string' && /^\S+$/.test(name)
  return Object.entries(properties).every(
    ([key, value]) => key === 'className' && Array.isArray(value) && value.every(isName),
  )
}

/** All that an HTML parser would change in an ordinary tree: texts side by side become one. */
export function joinTexts(parent: Parents): void {
  const joined: RootContent[] = []
  for (const node of parent.children) {
    const last = joined.at(-1)
    if (node.type === 'element') joinTexts(node)
    if (node.type === 'text' && last?.type === 'text') {
      const start = (last.position ?? node.position)?.start
      const end = (node.position ?? last.position)?.end
      last.value += node.value
      if (start && end) last.position = { start, end }
    } else if (node.type !== 'text' || node.value) {
      joined.push(node)
    }
  }
  parent.children = joined
}
