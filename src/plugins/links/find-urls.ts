import type { Element } from 'hast'
import { isCssAttribute } from '../../harden/css.js'
import { textOf } from '../../base/text-of.js'
import { mapUrls, urlKind } from '../../harden/url-attributes.js'
import { isRecord, isString } from '../../base/check.js'

export interface Found {
  url: string
  /** The hast name of the attribute. A URL in an element's text has none. */
  propertyName: string | undefined
}

const cssUrl =
  /url\(\s*(?:"([^"]*)"|'([^']*)'|([^\s"'()]+))\s*\)|@import\s*(?:"([^"]*)"|'([^']*)')/gi
const urlMeta =
  /(^|[:_-])(url|image|video|audio|player|stream|src|logo|config|tileimage|starturl|thumbnail(url)?)$/i
const urlKey = /^(@id|image|logo|sameAs)$|url$/i

/** The URLs of one element: those that `harden` judges, and those in what it drops whole. */
export function urlsOf(node: Element): Found[] {
  const inAttributes = Object.entries(node.properties).flatMap(([name, value]) => {
    if (urlKind(node.tagName, name, value)) return urlsInAttribute(node, name)
    const urls = isCssAttribute(name)
      ? inCss(String(value))
      : name === 'content' && node.tagName === 'meta'
        ? inMeta(node)
        : []
    return urls.map((url) => ({ url, propertyName: name }))
  })
  const isJsonLd =
    node.tagName === 'script' && /^application\/ld\+json$/i.test(String(node.properties.type))
  const inText =
    node.tagName === 'style' ? inCss(textOf(node)) : isJsonLd ? inJsonLd(textOf(node)) : []
  return [...inAttributes, ...inText.map((url) => ({ url, propertyName: undefined }))]
}

export function urlsInAttribute(node: Element, propertyName: string): Found[] {
  const found: Found[] = []
  mapUrls(
    propertyName,
    node.properties[propertyName],
    (url) => void (url && found.push({ url, propertyName })),
  )
  return found
}

function inCss(css: string): string[] {
  const bare = css.replace(/("[^"]*"|'[^']*'|url\([^\s"'()]*\))|\/\*[^]*?(?:\*\/|$)/gi, '$1')
  return Array.from(bare.matchAll(cssUrl), (match) => match.slice(1).join('')).filter(Boolean)
}

function inMeta({ properties }: Element): string[] {
  const content = String(properties.content).trim()
  if (/^refresh$/i.test(String(properties.httpEquiv))) {
    return /^[\d.]*\s*[;,]\s*(?:url\s*=\s*)?["']?([^"']+)/i.exec(content)?.slice(1) ?? []
  }
  return content &&
    urlMeta.test(String(properties.property ?? properties.name ?? properties.itemProp))
    ? [content]
    : []
}

function inJsonLd(json: string): string[] {
  const visit = (value: unknown, key: string): string[] => {
    if (isString(value)) return urlKey.test(key) || /^https?:\/\/\S+$/i.test(value) ? [value] : []
    if (Array.isArray(value)) return value.flatMap((entry) => visit(entry, key))
    return isRecord(value)
      ? Object.entries(value).flatMap(([name, entry]) => visit(entry, name))
      : []
  }
  try {
    return visit(JSON.parse(json), '')
  } catch {
    return []
  }
}
