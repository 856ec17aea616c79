import type { Element } from 'hast'
import type { UrlTransform } from 'react-markdown'
import { cleanUrl } from '../policy/url.js'

/** Runs a caller's `urlTransform` on a URL that passed. Its result is trusted, short of a script. */
export function transformUrl(
  transform: UrlTransform | null | undefined,
  url: string,
  key: string,
  node: Element,
): string | undefined {
  const result = transform ? transform(url, key, node) : url
  if (!result) return undefined
  return /^(javascript:|vbscript:|data:(?!image\/))/i.test(cleanUrl(String(result)))
    ? undefined
    : result
}
