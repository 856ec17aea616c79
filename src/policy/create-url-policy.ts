import { createAllowlist } from './allowlist.js'
import { isString } from './check.js'
import { checkOptions, type BlockReason, type UrlPolicyOptions } from './options.js'
import { createParamStripper } from './strip-params.js'
import { cleanUrl, hasScheme, isHttp, parseUrl } from './url.js'

/**
 * How a URL is used: a `link` waits for a click, an `image` loads by itself, and a `frame` is an
 * image that could be a document, so it may not be a `data:` URL.
 */
export type UrlKind = 'link' | 'image' | 'frame'

/** A URL that passes is to be used in the form that the verdict gives, not as it was written. */
export type Verdict = { allowed: true; url: string } | { allowed: false; reason: BlockReason }

export type UrlPolicy = (url: string, kind?: UrlKind) => Verdict

const builtInLinkSchemes = ['mailto', 'irc', 'ircs', 'xmpp']
const forbiddenLinkSchemes = ['javascript', 'vbscript', 'file', 'data']

/** Makes the function that judges one URL. Nothing else in the library does. */
export function createUrlPolicy(options: UrlPolicyOptions = {}): UrlPolicy {
  checkOptions(options)
  const base = options.defaultOrigin || undefined
  const home = base && new URL(base).origin
  const { allowedLinkPrefixes: links = [], allowedImagePrefixes: images = [] } = options
  const isListedLink = createAllowlist('allowedLinkPrefixes', links, base)
  const isListedImage = createAllowlist('allowedImagePrefixes', images, base)
  const isLinkScheme = schemeList([...builtInLinkSchemes, ...(options.allowedProtocols ?? [])])
  const isBlockedScheme = schemeList(options.blockedProtocols ?? [])
  const stripParams = createParamStripper(options.stripParams ?? [])

  return (value, kind = 'link') => {
    const written = isString(value) ? cleanUrl(value) : ''
    if (!written) return refuse('invalid')
    if (kind === 'link' && written.startsWith('#')) return pass(written)
    if (hasScheme(written)) return judgeAbsolute(parseUrl(written), kind)
    // `java%09script:x` has no scheme for us, but another reader may find one.
    if (/^[^/\\?#]*:/.test(written)) return refuse('invalid')
    return judgeRelative(written, kind)
  }

  function judgeRelative(written: string, kind: UrlKind): Verdict {
    if (!base) {
      if (/^[/\\]{2}/.test(written)) return judgeAbsolute(parseUrl(`https:${written}`), kind)
      const list = kind === 'link' ? links : images
      return list.includes('*') ? pass(stripParams(written)) : refuse('unlisted')
    }

    const verdict = judgeAbsolute(parseUrl(written, base), kind)
    if (!verdict.allowed || !/^\.{0,2}\//.test(written)) return verdict
    // A path that begins with two slashes would name a host, so it stays absolute.
    const isHome = verdict.url.startsWith(`${home}/`) && !verdict.url.startsWith(`${home}//`)
    return isHome ? pass(verdict.url.slice(home!.length)) : verdict
  }

  function judgeAbsolute(url: URL | undefined, kind: UrlKind): Verdict {
    if (!url) return refuse('invalid')
    const { href } = url
    const scheme = url.protocol.slice(0, -1)
    if (isBlockedScheme(scheme)) return refuse('protocol')

    if (isHttp(url)) {
      const stripped = stripParams(href)
      const isListed = kind === 'link' ? isListedLink : isListedImage
      return isListed(stripped === href ? url : new URL(stripped))
        ? pass(stripped)
        : refuse('unlisted')
    }
    if (scheme === 'blob') {
      return /^blob:(https?:\/\/[^/\s]+|null)\/[^/\s]+$/.test(href) ? pass(href) : refuse('invalid')
    }
    const isAllowed =
      kind === 'link'
        ? isLinkScheme(scheme) && !forbiddenLinkSchemes.includes(scheme)
        : kind === 'image' && options.allowDataImages && /^data:image\/[\w.+-]+[;,]/i.test(href)
    return isAllowed ? pass(href) : refuse('protocol')
  }
}

function schemeList(entries: readonly string[]): (scheme: string) => boolean {
  const schemes = entries.map((entry) => entry.toLowerCase().replace(':', ''))
  return (scheme) => schemes.includes(scheme) || schemes.includes('*')
}

function pass(url: string): Verdict {
  return { allowed: true, url }
}

function refuse(reason: BlockReason): Verdict {
  return { allowed: false, reason }
}
