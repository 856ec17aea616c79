import { isString } from '../base/check.js'
import { createUrlPolicy, type UrlPolicy } from './create-url-policy.js'
import type { UrlPattern, UrlPolicyOptions } from './options.js'
import { cleanUrl } from './url.js'

/** A path is normalized in the same way on every origin. */
const anyOrigin = 'https://home.invalid'

const isRootPath = (url: UrlPattern) => isString(url) && /^\/(?![/\\])/.test(url)

/**
 * The policy of the streaming components. With no `defaultOrigin`, an entry such as `/files/` matches
 * the URLs that are written as a path from the root, and no others.
 */
export function createPolicyWithPaths(options: UrlPolicyOptions): UrlPolicy {
  const { allowedLinkPrefixes: links = [], allowedImagePrefixes: images = [] } = options
  if (options.defaultOrigin || ![...links, ...images].some(isRootPath))
    return createUrlPolicy(options)

  const judge = createUrlPolicy({
    ...options,
    allowedLinkPrefixes: links.filter((entry) => !isRootPath(entry)),
    allowedImagePrefixes: images.filter((entry) => !isRootPath(entry)),
  })
  const judgePath = createUrlPolicy({
    defaultOrigin: anyOrigin,
    allowedLinkPrefixes: links.filter(isRootPath),
    allowedImagePrefixes: images.filter(isRootPath),
    stripParams: options.stripParams,
  })

  return (url, kind) => {
    const verdict = judge(url, kind)
    if (verdict.allowed || !isRootPath(cleanUrl(url))) return verdict
    const asPath = judgePath(url, kind)
    // `/.//a.example` comes out as a whole URL, as its path would name a host.
    return asPath.allowed && isRootPath(asPath.url) ? asPath : verdict
  }
}
