import type { Element, Parents, Root, RootContent } from 'hast'
import type { Options, UrlTransform } from './markdown-options.js'
import { areSame } from '../../base/common-prefix.js'
import { markOf } from '../../base/mark.js'
import { mapUrls, urlKind } from '../../harden/url-attributes.js'
import { untransformedHrefs } from './link-host.js'
import { transformUrl } from './transform-url.js'

type FilterOptions = Pick<
  Options,
  'allowedElements' | 'allowElement' | 'disallowedElements' | 'unwrapDisallowed' | 'urlTransform'
>

/**
 * Applies react-markdown's last props to a safe tree. A node that was seen gives the same result, and
 * one in which nothing changes stays itself.
 */
export function createFilter(
  options: FilterOptions,
  isFormula?: (node: Element) => boolean,
): (tree: Root) => Root {
  const { allowedElements, allowElement, disallowedElements, unwrapDisallowed, urlTransform } =
    options
  if (!allowedElements && !allowElement && !disallowedElements && !urlTransform)
    return (tree) => tree
  const results = new WeakMap<Element, RootContent[]>()

  function filterChildren(parent: Parents, inPre: boolean): RootContent[] {
    const children: RootContent[] = []
    for (const [index, child] of parent.children.entries()) {
      if (child.type !== 'element') {
        children.push(child)
        continue
      }
      if (!results.has(child)) results.set(child, filterElement(child, index, parent, inPre))
      for (const result of results.get(child)!) children.push(result)
    }
    return children
  }

  function filterElement(
    node: Element,
    index: number,
    parent: Parents,
    inPre: boolean,
  ): RootContent[] {
    // These are a `pre` or a `code` only for want of an element of their own.
    if (markOf(node) === 'recovered' || (!inPre && isFormula?.(node))) return [node]

    const shown = urlTransform ? transformUrls(node, urlTransform) : node
    const isListed = allowedElements
      ? allowedElements.includes(node.tagName)
      : !disallowedElements?.includes(node.tagName)
    if (!isListed || (allowElement && !allowElement(shown, index, parent)))
      return unwrapDisallowed ? filterChildren(node, inPre) : []
    const children = filterChildren(node, inPre || node.tagName === 'pre')
    return [areSame(children, node.children) ? shown : ({ ...shown, children } as Element)]
  }

  return (tree) => ({ ...tree, children: filterChildren(tree, false) })
}

function transformUrls(node: Element, transform: UrlTransform): Element {
  let { properties } = node
  for (const [name, value] of Object.entries(properties)) {
    if (value === undefined || value === null || !urlKind(node.tagName, name, value)) continue
    const result = mapUrls(name, value, (url) => transformUrl(transform, url, name, node))
    if (result !== value) properties = { ...properties, [name]: result }
  }
  if (properties === node.properties) return node
  untransformedHrefs.set(properties, node.properties.href)
  return { ...node, properties }
}
