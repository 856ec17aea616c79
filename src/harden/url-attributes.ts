import type { UrlKind } from '../policy/create-url-policy.js'
import { cleanUrl } from '../policy/url.js'
import { mapSrcset } from './srcset.js'

// Each pattern is tested on an element's name, a space and an attribute's `plainName`.

/** These always hold a URL. */
const always =
  / ((xlink)?href|(attribution)?src|(image)?srcset|poster|ping|formaction|longdesc)$|^(form action|object data|(body|table|t[dhr]|tbody|thead|tfoot|col|colgroup) background|(blockquote|del|ins|q) cite)$/

/** Everyday words, as in `<chart data="1,2">`, count as a URL elsewhere only if the value looks like one. */
const sometimes = / (action|background|cite|data|icon)$|^param value$/

const waitsForClick = / (.*href|.*action|cite|longdesc)$/
/** Elements that load their `href`: `link`, and those of SVG that may reach another origin. */
const loadsHref = /^(link|use|(fe)?image) .*href$/
const loadsDocument = /^(\w*frame|object|embed|param|link|use) /

/** Says how an attribute uses its URLs, or nothing if it holds none. */
export function urlKind(tagName: string, property: string, value: unknown): UrlKind | undefined {
  const place = `${tagName.toLowerCase()} ${plainName(property)}`
  if (!always.test(place) && !(sometimes.test(place) && looksLikeUrl(value))) return undefined
  const isLink = loadsHref.test(place) ? String(value).startsWith('#') : waitsForClick.test(place)
  return isLink ? 'link' : loadsDocument.test(place) ? 'frame' : 'image'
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
  if (!/^(ping|attributionsrc)$/.test(name)) return map(join(' '))
  const urls = join(' ').match(/\S+/g) ?? []
  return urls.flatMap((url) => map(url) ?? []).join(' ') || undefined
}

/** One spelling for `xlink:href`, `xLinkHref` and `xlinkHref`. */
export function plainName(property: string): string {
  return property.toLowerCase().replace(/[:-]/g, '')
}

function looksLikeUrl(value: unknown): boolean {
  return /^([a-z][a-z\d+.-]*:|\.*[/\\])/i.test(cleanUrl(String(value)))
}
