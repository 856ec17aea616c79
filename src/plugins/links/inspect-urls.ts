import type { Element, Root } from 'hast'
import { selectAll } from 'hast-util-select'
import { find, html } from 'property-information'
import type { VFile } from 'vfile'
import { check, checkList, isBoolean, isFunction, isRecord, isString } from '../../base/check.js'
import { eachElement } from '../../base/each-element.js'
import { urlsInAttribute, urlsOf, type Found } from './find-urls.js'

export interface UrlMatch extends Found {
  node: Element
  root: Root
  file: VFile
}

/** A CSS selector whose last attribute holds the URL, or a function from an element to its URLs. */
export type UrlSelector =
  string | ((node: Element) => string | readonly string[] | false | null | undefined)

export interface InspectUrlsOptions {
  /** Gets all the URLs, once. */
  inspect?: ((matches: UrlMatch[]) => void) | undefined
  /** Gets each URL in turn. It may change the node, or give `false` to stop. */
  inspectEach?: ((match: UrlMatch) => unknown) | undefined
  /** Where to look, in place of everywhere that a URL can live. */
  selectors?: readonly UrlSelector[] | undefined
  /** Whether to look everywhere as well as in `selectors`. Default: `false`. */
  keepDefaultSelectors?: boolean | undefined
}

const lastAttribute = /\[\s*([\w:.-]+)(?:[^\w:.[\]-][^[\]]*)?\]\s*$/

/** A rehype plugin that reports every URL in the tree, in the order of the document. */
export function inspectUrls(
  options: InspectUrlsOptions = {},
): (tree: Root, file: VFile) => undefined {
  check('options', options, isRecord, 'an object')
  const { inspect, inspectEach, selectors, keepDefaultSelectors } = options
  check('inspect', inspect, isFunction, 'a function')
  check('inspectEach', inspectEach, isFunction, 'a function')
  checkList(
    'selectors',
    selectors,
    isSelector,
    'a CSS attribute selector such as "img[data-src]", or a function',
  )
  check('keepDefaultSelectors', keepDefaultSelectors, isBoolean, 'true or false')

  return (root, file) => {
    const finders = (selectors ?? []).map((selector) => finderFor(selector, root))
    if (!selectors || keepDefaultSelectors) finders.unshift(urlsOf)

    const matches: UrlMatch[] = []
    for (const [node] of eachElement(root)) {
      const byKey = new Map(
        finders
          .flatMap((finder) => finder(node))
          .map((found) => [`${found.propertyName} ${found.url}`, found]),
      )
      for (const found of byKey.values()) matches.push({ ...found, node, root, file })
    }

    inspect?.([...matches])
    if (inspectEach) matches.some((match) => inspectEach(match) === false)
  }
}

function finderFor(selector: UrlSelector, root: Root): (node: Element) => Found[] {
  if (!isString(selector)) {
    return (node) => [selector(node) || []].flat().map((url) => ({ url, propertyName: undefined }))
  }
  const selected = new Set(selectAll(selector, root))
  const { property } = find(html, lastAttribute.exec(selector)![1]!)
  return (node) => (selected.has(node) ? urlsInAttribute(node, property) : [])
}

function isSelector(value: unknown): boolean {
  if (!isString(value)) return isFunction(value)
  try {
    selectAll(value, { type: 'root', children: [] })
    return lastAttribute.test(value)
  } catch {
    return false
  }
}
