import { createAllowlist } from './allowlist.js'
import { isString } from '../base/check.js'
import { findHome, isListable } from './home.js'
import { checkOptions, type BlockReason, type UrlPolicyOptions } from './options.js'
import { createParamStripper } from './strip-params.js'
import { cleanUrl, hasScheme, parseUrl } from './url.js'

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
/** The origin of the page that made it, and an id: `blob:capacitor://localhost/40a5`. */
const wellFormedBlob = /^blob:([a-z][a-z\d+.-]*:\/\/[^/\s]+|file:\/\/|null)\/[^/\s]+$/

/** Makes the function that judges one URL. Nothing else in the library does. */
export function createUrlPolicy(options: UrlPolicyOptions = {}): UrlPolicy {
  checkOptions(options)
  const { defaultOrigin } = options
  const home = defaultOrigin ? findHome(defaultOrigin) : undefined
  const origin = { isGiven: Boolean(defaultOrigin), home }
  const { allowedLinkPrefixes: links = [], allowedImagePrefixes: images = [] } = options
  const isListedLink = createAllowlist('allowedLinkPrefixes', links, origin)
  const isListedImage = createAllowlist('allowedImagePrefixes', images, origin)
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
    if (!home) {
      if (defaultOrigin) return refuse('invalid')
      if (/^[/\\]{2}/.test(written)) return judgeAbsolute(parseUrl(`https:${written}`), kind)
      const list = kind === 'link' ? links : images
      return list.includes('*') ? pass(stripParams(written)) : refuse('unlisted')
    }

    const verdict = judgeAbsolute(parseUrl(written, home.base), kind)
    if (!verdict.allowed || !/^\.{0,2}\//.test(written)) return verdict
    // A path that begins with two slashes would name a host, so it stays absolute.
    const path = verdict.url.slice(home.origin.length)
    const isHome = verdict.url.startsWith(home.origin) && /^\/(?![/\\])/.test(path)
    return isHome ? pass(path) : verdict
  }

  function judgeAbsolute(url: URL | undefined, kind: UrlKind): Verdict {
    if (!url) return refuse('invalid')
    const { href } = url
    const scheme = url.protocol.slice(0, -1)
    if (isBlockedScheme(scheme)) return refuse('protocol')

    if (isListable(url, home)) {
      const stripped = stripParams(href)
      const isListed = kind === 'link' ? isListedLink : isListedImage
      return isListed(stripped === href ? url : new URL(stripped))
        ? pass(stripped)
        : refuse('unlisted')
    }
    if (scheme === 'blob') {
      if (options.allowBlob === false) return refuse('protocol')
      return wellFormedBlob.test(href) ? pass(href) : refuse('invalid')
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
