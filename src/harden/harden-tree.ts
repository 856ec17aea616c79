import type { Element, Parents, RootContent } from 'hast'
import type { UrlPolicy } from '../policy/create-url-policy.js'
import type { BlockedUrl, HardenOptions } from '../policy/options.js'
import { hardenAttributes } from './harden-attributes.js'
import { voidName } from './html-names.js'
import { standIn, type Describe } from './indicator.js'
import { isUnsafeElement } from './unsafe.js'

export interface Hardening {
  policy: UrlPolicy
  options: HardenOptions
  describe?: Describe
  report: (blocked: BlockedUrl, node: Element) => void
  /** Names that HTML gives no content, but that the caller renders with some. */
  customTags?: ReadonlySet<string>
  /** Gets each element that stays in the tree. */
  onPassed?: (node: Element) => void
}

/** Applies the policy to every element under `parent`, in place. */
export function hardenTree(parent: Parents, hardening: Hardening): void {
  const children: RootContent[] = []
  for (const child of parent.children) {
    if (child?.type === 'element') hardenElement(child, hardening, children)
    else if (child) {
      // Other kinds of parent, such as MDX's, can hold elements too.
      if ('children' in child) hardenTree(child as unknown as Parents, hardening)
      children.push(child)
    }
  }
  parent.children = children
}

function hardenElement(node: Element, hardening: Hardening, siblings: RootContent[]): void {
  node.properties ??= {}
  node.children ??= []
  if (isUnsafeElement(node)) return

  const { policy, options, describe, report } = hardening
  const refusal = hardenAttributes(node.tagName, node.properties, policy, (url) =>
    report(url, node),
  )
  hardenTree(node, hardening)
  if (node.content) hardenTree(node.content, hardening)

  // A browser that runs scripts reads `noscript` differently from the parser that built this tree,
  // and the DOM throws on some names that HTML accepts. Both keep their content.
  if (node.tagName === 'noscript' || !/^[a-z][\w.:-]*$/i.test(node.tagName)) {
    for (const child of node.children) siblings.push(child)
    return
  }
  const result = refusal ? standIn(node, refusal, options, describe) : node
  if (result) siblings.push(result)
  if (refusal) return
  hardening.onPassed?.(node)
  // Inside SVG a void element can get content, on which React throws.
  if (voidName.test(node.tagName) && !hardening.customTags?.has(node.tagName)) {
    for (const child of node.children.splice(0)) siblings.push(child)
  }
}
