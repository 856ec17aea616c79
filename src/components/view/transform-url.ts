import type { Element } from 'hast'
import type { UrlTransform } from './markdown-options.js'
import { cleanUrl, hasScheme } from '../../policy/url.js'

/** The schemes that react-markdown's `defaultUrlTransform` keeps. For any other it gives `''`. */
const keptByDefault = /^(https?|ircs?|mailto|xmpp):/i

const scriptUrl = /^(javascript:|vbscript:|data:(?!image\/))/i

/** The URL that a caller's transform is being asked about, which has passed the policy. */
let inTransform: string | undefined

/** Runs a caller's `urlTransform` on a URL that passed. Its result is trusted, short of a script. */
export function transformUrl(
  transform: UrlTransform,
  url: string,
  key: string,
  node: Element,
): string | undefined {
  const result = transform(url, key, node) ?? undefined
  return result && scriptUrl.test(cleanUrl(String(result))) ? undefined : result
}

/** For a transform that may wrap our `defaultUrlTransform`, which then knows what the policy allows. */
export function tellingDefault(transform: UrlTransform): UrlTransform {
  return (url, key, node) => {
    inTransform = url
    try {
      return transform(url, key, node)
    } finally {
      inTransform = undefined
    }
  }
}

/** For a transform that may wrap react-markdown's own default, which empties `tel:` and the like. */
export function sparingSchemes(transform: UrlTransform | null | undefined): UrlTransform {
  return (url, key, node) => {
    const result = transform ? transform(url, key, node) : url
    if (result === '' && hasScheme(url) && !keptByDefault.test(url)) return url
    return result || undefined
  }
}

/**
 * Gives a URL that is relative or has one of the usual schemes, and otherwise `''`, as in
 * react-markdown. Inside your `urlTransform`, it also keeps the URL that the policy has allowed.
 */
export function defaultUrlTransform(url: string): string {
  const hasOtherScheme = /^[^:/?#]*:/.test(url) && !keptByDefault.test(url)
  return hasOtherScheme && url !== inTransform ? '' : url
}
