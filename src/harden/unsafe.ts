import type { Element } from 'hast'
import { textOf } from './text-of.js'
import { plainName } from './url-attributes.js'

/** Attributes whose value is CSS, in HTML or in SVG. */
const cssAttributes =
  /^(style|fill|stroke|filter|mask|clippath|cursor|marker\w*|from|to|by|values)$/

/** CSS that names a resource outside the page. An escape could spell any of it, so it counts too. */
const fetchingCss = /url\((?!["']?#)|(src|image|image-set)\(|@import|\\/i

/** Whether an element could run, fetch or redirect in a way that no URL attribute shows. */
export function isUnsafeElement(node: Element): boolean {
  const { attributeName, httpEquiv, name } = node.properties

  switch (node.tagName.toLowerCase()) {
    case 'script':
    case 'base':
      return true
    case 'meta':
      return httpEquiv !== undefined || /referrer/i.test(String(name))
    case 'style': {
      // The content is written out unescaped, so a `<` in it could end up as markup.
      const css = textOf(node)
      return (
        fetchingCss.test(css) ||
        css.includes('<') ||
        node.children.some(({ type }) => type !== 'text')
      )
    }
    case 'set':
    case 'animate':
      return /href|src|style/i.test(String(attributeName))
    default:
      return false
  }
}

export function isCssAttribute(property: string): boolean {
  return cssAttributes.test(plainName(property))
}

export function isUnsafeAttribute(property: string, value: unknown): boolean {
  if (isCssAttribute(property)) {
    return fetchingCss.test(value instanceof Object ? Object.values(value).join() : String(value))
  }
  // React takes `ref` for its own, and throws on a string.
  return (
    typeof value !== 'function' &&
    /^(srcdoc|ref|on(?!line$|ce$|ly$).{2,})$/.test(plainName(property))
  )
}
