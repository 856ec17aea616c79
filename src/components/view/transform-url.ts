import type { Element } from 'hast'
import type { UrlTransform } from './markdown-options.js'
import { cleanUrl, hasScheme } from '../../policy/url.js'

/** The schemes that react-markdown's `defaultUrlTransform` keeps. For any other it gives `''`. */
const keptByDefault = /^(https?|ircs?|mailto|xmpp):/i

const scriptUrl = /^(javascript:|vbscript:|data:(?!image\/))/i

/** Runs a caller's `urlTransform` on a URL that passed. Its result is trusted, short of a script. */
export function transformUrl(
  transform: UrlTransform | null | undefined,
  url: string,
  key: string,
  node: Element,
): string | undefined {
  const result = transform ? transform(url, key, node) : url
  // Most transforms wrap the default one, which knows nothing of what the policy allows.
  if (result === '' && hasScheme(url) && !keptByDefault.test(url)) return url
  return result && !scriptUrl.test(cleanUrl(String(result))) ? result : undefined
}

/** Gives a URL that is relative or has one of the usual schemes, and otherwise `''`, as in react-markdown. */
export function defaultUrlTransform(url: string): string {
  const hasOtherScheme = /^[^:/?#]*:/.test(url) && !keptByDefault.test(url)
  return hasOtherScheme ? '' : url
}
