import type { Element, Nodes, Parents, Root, RootContent } from 'hast'
import type { UrlPolicy } from '../policy/create-url-policy.js'
import type { BlockedUrl, HardenOptions } from '../policy/options.js'
import { dropHref, keptNames, respell, restrictAttributes } from './attribute-rules.js'
import { confine } from './css.js'
import {
  holdsOnlyText,
  isDangerous,
  isMisplacedSelect,
  isUnwrapped,
  placeInside,
  type Region,
} from './element-rules.js'
import { hardenAttributes } from './harden-attributes.js'
import { voidNames } from '../base/html-names.js'
import { markOf } from '../base/mark.js'
import { standIn, type Describe } from './indicator.js'
import { isJsx, toElement } from './jsx.js'
import type { throughElement } from './mdx.js'
import { textOf } from '../base/text-of.js'

export interface Hardening {
  policy: UrlPolicy
  options: HardenOptions
  describe?: Describe
  report: (blocked: BlockedUrl, node: Element) => void
  /** Present if the tree may be a whole page, with a head and stylesheets of its own. It holds their elements. */
  pageParts?: ReadonlySet<Element>
  /** Names that HTML gives no content, but that the caller renders with some. */
  customTags?: ReadonlySet<string>
  /** See `findOwnTags`. */
  ownTags?: readonly string[]
  isInOwnForm?: boolean
  /** Gets each element that stays in the tree. */
  onPassed?: (node: Element) => void
  /** Keeps an element of MDX as one, for a compiler. Without it, that becomes an element of HTML. */
  throughJsx?: typeof throughElement
  /** Gets each piece of HTML that is still a string. With it, those become text. */
  onRaw?: (node: Nodes) => void
}

/** A plugin may put any node in the place of the root. */
export function asRoot(tree: Nodes): Root {
  return tree.type === 'root' ? tree : { type: 'root', children: [tree] }
}

/** Applies the policy to every element of a tree, in place. */
export function hardenTree(tree: Root, hardening: Hardening): void {
  hardenChildren(tree, 'html', hardening)
}

function hardenChildren(parent: Parents, place: Region, hardening: Hardening): void {
  const children: RootContent[] = []
  for (const child of parent.children) {
    if (!child) continue
    for (const node of hardenNode(child, place, hardening)) children.push(node)
  }
  parent.children = children
}

/** Gives what takes the place of a node. */
function hardenNode(node: RootContent, place: Region, hardening: Hardening): RootContent[] {
  if (node.type === 'element') return hardenElement(node, place, hardening)
  if (node.type === 'raw' && hardening.onRaw) {
    hardening.onRaw(node)
    return [{ type: 'text', value: node.value, position: node.position }]
  }
  if (isJsx(node)) {
    const harden = (element: Element) => hardenElement(element, place, hardening)
    return hardening.throughJsx?.(node, harden, hardening.report) ?? harden(toElement(node))
  }
  if ('children' in node) hardenChildren(node as unknown as Parents, place, hardening)
  return [node]
}

function hardenElement(node: Element, place: Region, hardening: Hardening): RootContent[] {
  node.properties ??= {}
  node.children ??= []
  const tag = node.tagName.toLowerCase()
  respell(node.properties)
  if (isDangerous(tag, node)) return []

  const inside = placeInside(tag, place)
  // Firefox and WebKit follow a link of MathML in the page's own tab, whatever its `target`.
  if (inside === 'math') dropHref(node.properties)

  const { policy, options, describe, report } = hardening
  const isOwn = hardening.ownTags?.includes(node.tagName) && !isMisplacedSelect(tag, place)
  const kept = keptNames(tag, isOwn, hardening.isInOwnForm)
  const refusal = hardenAttributes(tag, node.properties, policy, (url) => report(url, node), kept)
  if (markOf(node)) node.properties = { dataHardmark: markOf(node), ...node.properties }
  hardenChildren(
    node,
    inside,
    isOwn && tag === 'form' ? { ...hardening, isInOwnForm: true } : hardening,
  )
  if (node.content) hardenChildren(node.content, 'html', hardening)
  if (refusal) {
    const span = standIn(node, refusal, options, describe)
    return span ? [span] : []
  }

  if (!isOwn && !hardening.pageParts?.has(node)) {
    if (isUnwrapped(tag, node, place)) return node.children
    restrictAttributes(tag, node.properties)
    if (holdsOnlyText(tag) && node.children.length > 0) setText(node, textOf(node))
    // One with no position is a plugin's, such as MathJax's, and is meant for the whole page.
    if (tag === 'style' && node.position && !hardening.pageParts) {
      const css = confine(textOf(node))
      if (css === undefined) return []
      setText(node, css)
    }
  }

  hardening.onPassed?.(node)
  // Inside SVG a void element can get content, on which React throws.
  const isVoid = voidNames.has(tag) && !hardening.customTags?.has(tag)
  return isVoid ? [node, ...node.children.splice(0)] : [node]
}

function setText(node: Element, value: string): void {
  node.children = [{ type: 'text', value }]
}
