import type { Element, Properties, Root, Text } from 'hast'
import type { ElementType, ReactNode } from 'react'
import type { AllowElement, UrlTransform } from '../view/markdown-options.js'
import { hardenAttributes } from '../../harden/harden-attributes.js'
import { hardenTree } from '../../harden/harden-tree.js'
import { standIn } from '../../harden/indicator.js'
import { createUrlPolicy } from '../../policy/create-url-policy.js'
import { requireOrigin, type BlockedUrl, type HardenOptions } from '../../policy/options.js'
import { blockedNames, blockedProps, refusalOf } from '../view/blocked.js'
import { sparingSchemes, transformUrl } from '../view/transform-url.js'

interface RendererProps extends Record<string, unknown> {
  node?: Element
  children?: ReactNode
}

export type Renderers = Record<string, ElementType | undefined>

/**
 * Applies one policy in four places: a plugin, `allowElement`, a URL transform and the `a` and `img`
 * renderers. A wrapped component may ignore any of them, so each judges for itself.
 */
export function createGuards(
  options: HardenOptions,
  report: (blocked: BlockedUrl) => void,
  indicators: { current: Renderers },
) {
  requireOrigin(options)
  const policy = createUrlPolicy(options)
  let wereUsed = false
  /** The URL of a link or image before any transform, and what our transform made of it. */
  const seen = new WeakMap<Element, [url: unknown, result: unknown]>()
  const passed = new WeakSet<Element>()
  let hasPluginRun = false

  function harden(tree: Root, ownTags: readonly string[]): void {
    hasPluginRun = true
    judge(tree, ownTags)
  }

  function judge(tree: Root, ownTags: readonly string[]): void {
    wereUsed = true
    const onPassed = (node: Element) => {
      passed.add(node)
      const url = node.properties.href ?? node.properties.src
      seen.set(node, [url, url])
    }
    hardenTree(tree, { policy, options, report, ownTags, onPassed })
  }

  /** For a component that replaces both lists of plugins. Links and images are left to their renderers. */
  function allowElement(
    allow: AllowElement | null | undefined,
    ownTags: readonly string[],
  ): AllowElement {
    return (node, index, parent) => {
      if (!hasPluginRun && !passed.has(node) && node.tagName !== 'a' && node.tagName !== 'img') {
        const tree: Root = { type: 'root', children: [{ ...node }] }
        judge(tree, ownTags)
        // The node has to stay in its parent, so it becomes what takes its place.
        const [first, ...others] = tree.children
        const isOne = first?.type === 'element' && others.length === 0
        const wrapper = { tagName: 'span', properties: {}, children: tree.children }
        Object.assign(node, isOne ? first : wrapper)
      }
      return allow ? allow(node, index, parent) : true
    }
  }

  function urlTransform(given: UrlTransform | null | undefined): UrlTransform {
    const transform = sparingSchemes(given)
    return (url, key, node) => {
      wereUsed = true
      const properties: Record<string, string> = { [key]: url }
      hardenAttributes(node.tagName.toLowerCase(), properties, policy, report)
      const result = properties[key] && transformUrl(transform, properties[key], key, node)
      if (key === 'href' || key === 'src') seen.set(node, [url, result])
      return result
    }
  }

  function guard(tagName: 'a' | 'img', Own: ElementType): ElementType {
    const key = tagName === 'a' ? 'href' : 'src'

    return function Guard({ node, children, ...props }: RendererProps) {
      wereUsed = true
      // A URL that has come through our transform, or been emptied by another, is judged as it was.
      const [url, result] = seen.get(node!) ?? []
      const isOurs = result === props[key]
      if (isOurs || !props[key]) props[key] = url ?? props[key]

      const properties = props as Properties
      const refusal = hardenAttributes(tagName, properties, policy, report)
      if (refusal) {
        const indicator = standIn({ properties, children: [] }, refusal, options)
        if (!indicator) return null
        const indicated = refusalOf(indicator)
        const Blocked = indicators.current[blockedNames[refusal.kind]]
        if (Blocked && indicated) return <Blocked {...blockedProps(indicated, [children, ''])} />
        const { title, className, dataHardmark } = indicator.properties as {
          title?: string
          className?: string[]
          dataHardmark?: string
        }
        return (
          <span title={title} className={className?.join(' ')} data-hardmark={dataHardmark}>
            {children}
            {(indicator.children[0] as Text | undefined)?.value}
          </span>
        )
      }

      if (isOurs) props[key] = result
      props.rel &&= [props.rel].flat().join(' ')
      if (node && props[key]) node.properties[key] = properties[key]
      if (typeof Own !== 'string') props.node = node
      return <Own {...props}>{children}</Own>
    }
  }

  /** The plugin has made a `span` of what it refused. This renderer gives such a one to the caller's own. */
  function span(Own: ElementType): ElementType {
    return function Span({ node, ...props }: RendererProps) {
      const refusal = refusalOf(node)
      const Blocked = refusal && indicators.current[blockedNames[refusal.kind]]
      if (Blocked) return <Blocked {...blockedProps(refusal, [props.children].flat())} />
      return typeof Own === 'string' ? <Own {...props} /> : <Own {...props} node={node} />
    }
  }

  return { harden, allowElement, urlTransform, guard, span, wereUsed: () => wereUsed }
}
