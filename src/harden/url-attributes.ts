import type { UrlKind } from '../policy/create-url-policy.js'
import { cleanUrl } from '../policy/url.js'
import { plainName } from '../base/html-names.js'
import { mapSrcset } from './srcset.js'

interface UrlAttribute {
  /** A `link` waits for a click, and an `image` loads by itself. */
  kind: UrlKind
  /**
   * The elements on which it is always a URL, if not all. On others it is an everyday word, as in
   * `<chart data="1,2">`, and counts only if its value looks like a URL.
   */
  on?: readonly string[]
  /** Whether it is never a URL on other elements. */
  isOnlyThere?: boolean
}

const embeds = ['applet', 'embed', 'object']
const tableParts = ['col', 'colgroup', 'table', 'tbody', 'td', 'tfoot', 'th', 'thead', 'tr']

/** Attributes that hold URLs, in HTML, SVG and MathML, with the obsolete ones. */
const urlAttributes = new Map<string, UrlAttribute>([
  ['action', { kind: 'link', on: ['form'] }],
  ['archive', { kind: 'image', on: embeds, isOnlyThere: true }],
  ['attributionsrc', { kind: 'image' }],
  ['background', { kind: 'image', on: ['body', ...tableParts] }],
  ['cite', { kind: 'link', on: ['blockquote', 'del', 'ins', 'q'] }],
  ['classid', { kind: 'image', on: embeds, isOnlyThere: true }],
  ['code', { kind: 'image', on: embeds, isOnlyThere: true }],
  ['codebase', { kind: 'image', on: embeds, isOnlyThere: true }],
  ['data', { kind: 'image', on: ['object'] }],
  ['formaction', { kind: 'link' }],
  ['href', { kind: 'link' }],
  ['icon', { kind: 'image', on: [] }],
  ['imagesrcset', { kind: 'image' }],
  ['longdesc', { kind: 'link' }],
  ['lowsrc', { kind: 'image' }],
  ['manifest', { kind: 'image', on: ['html'], isOnlyThere: true }],
  ['ping', { kind: 'image' }],
  ['poster', { kind: 'image' }],
  ['src', { kind: 'image' }],
  ['srcset', { kind: 'image' }],
  ['xlinkhref', { kind: 'link' }],
])

/** Elements whose `href` is no link. They load it, and for a fragment that is the page itself. */
const loadsHref = new Set(['color-profile', 'cursor', 'feimage', 'font-face-uri', 'image', 'link'])

/** Elements of SVG that load their `href` unless it is a fragment, which names a part of the drawing. */
const refersByHref = new Set([
  'altglyph',
  'filter',
  'glyphref',
  'lineargradient',
  'mpath',
  'pattern',
  'radialgradient',
  'textpath',
  'tref',
  'use',
])

/** Elements that may take what they load for a document, so that it may not be a `data:` URL. */
const loadsDocument = new Set([
  'applet',
  'embed',
  'fencedframe',
  'frame',
  'iframe',
  'link',
  'object',
  'param',
  'portal',
  'use',
])

/** Says how an attribute uses its URLs, or nothing if it holds none. */
export function urlKind(tagName: string, property: string, value: unknown): UrlKind | undefined {
  const tag = tagName.toLowerCase()
  const name = plainName(property)
  if (tag === 'param' && name === 'value') return looksLikeUrl(value) ? 'frame' : undefined

  const attribute = urlAttributes.get(name)
  if (!attribute || !holdsUrl(attribute, tag, value)) return undefined
  const isLoadedHref = name.endsWith('href') && loads(tag, String(value))
  if (attribute.kind === 'link' && !isLoadedHref) return 'link'
  return loadsDocument.has(tag) ? 'frame' : 'image'
}

/** Rewrites each URL in an attribute's value. Gives nothing if `map` leaves none. */
export function mapUrls(
  property: string,
  value: unknown,
  map: (url: string) => string | undefined,
): string | undefined {
  const name = plainName(property)
  const join = (separator: string) => [value].flat().join(separator)
  if (name.endsWith('srcset')) return mapSrcset(join(', '), map) || undefined
  if (name !== 'ping' && name !== 'attributionsrc' && name !== 'archive') return map(join(' '))
  const urls = join(' ').match(/\S+/g) ?? []
  return urls.flatMap((url) => map(url) ?? []).join(' ') || undefined
}

function loads(tag: string, href: string): boolean {
  return loadsHref.has(tag) || (refersByHref.has(tag) && !href.startsWith('#'))
}

function holdsUrl({ on, isOnlyThere }: UrlAttribute, tag: string, value: unknown): boolean {
  return !on || on.includes(tag) || (!isOnlyThere && looksLikeUrl(value))
}

/** A scheme, or slashes after any number of dots. */
function looksLikeUrl(value: unknown): boolean {
  return /^([a-z][a-z\d+.-]*:|\.*[/\\])/i.test(cleanUrl(String(value)))
}
