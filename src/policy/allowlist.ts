import { reject } from '../base/check.js'
import { isListable, type Home } from './home.js'
import type { UrlPattern } from './options.js'
import { afterOrigin, hasScheme, parseUrl } from './url.js'
import { warnOnce } from '../base/warn.js'

declare const process: { env: { NODE_ENV?: string } }

/** A URL is `near` a prefix that it starts with, if the prefix ends inside one of its segments. */
type Matcher = (url: URL) => boolean | 'near'

interface Origin {
  /** Whether `defaultOrigin` is set, to a base or not. */
  isGiven: boolean
  home: Home | undefined
}

/** Makes the test for one list. It is only ever asked about URLs that are `isListable`. */
export function createAllowlist(
  name: string,
  entries: readonly UrlPattern[],
  origin: Origin,
): (url: URL) => boolean {
  const matchers = entries.map((entry): Matcher => {
    if (entry === '*') return () => true
    // Unlike `test`, `search` keeps no state in an expression with the `g` or `y` flag.
    const matches: Matcher =
      entry instanceof RegExp ? (url) => url.href.search(entry) >= 0 : prefix(name, entry, origin)
    return (url) => !isDisguised(url) && matches(url)
  })

  return (url) => {
    const results = matchers.map((matches) => matches(url))
    if (results.includes(true)) return true
    if (process.env.NODE_ENV !== 'production' && results.includes('near')) {
      const near = entries[results.indexOf('near')]
      warnOnce(
        `A URL was refused although it starts with "${near}" in \`${name}\`: a prefix ends at a path segment. To match part of a segment, list a RegExp.`,
      )
    }
    return false
  }
}

function prefix(name: string, entry: string, { isGiven, home }: Origin): Matcher {
  const isRelative = /^\.{0,2}\//.test(entry)
  if (isRelative && !isGiven) {
    reject(name, entry, 'an absolute URL, or set `defaultOrigin` for a relative prefix')
  }

  const written = entry.replace(/^(https?:\/\/)\*\./i, '$1')
  const forSubdomains = written !== entry
  const allowed = /[^\s.]/.test(entry)
    ? parseUrl(written, hasScheme(entry) ? undefined : home?.base)
    : undefined
  const isUsable = allowed !== undefined && isListable(allowed, home) && !isDisguised(allowed)

  if (process.env.NODE_ENV !== 'production') {
    const namesHost =
      isUsable && (isRelative || hasScheme(entry)) && !/\*|\.$/.test(allowed.hostname)
    if (!namesHost || entry.endsWith('*'))
      warnOnce(`"${entry}" in \`${name}\` is unlikely to match anything. ${remedyFor(entry)}`)
  }
  if (!isUsable) return () => false

  const host = allowed.hostname.toLowerCase()
  return (url) =>
    url.protocol === allowed.protocol &&
    url.port === allowed.port &&
    (forSubdomains
      ? url.hostname.slice(1).endsWith(`.${host}`)
      : url.hostname.toLowerCase() === host) &&
    isUnder(url, allowed)
}

function remedyFor(entry: string): string {
  if (/^data:/i.test(entry)) return 'For data images, set `allowDataImages`.'
  if (/^blob:/i.test(entry)) return 'A `blob:` URL needs no entry: see `allowBlob`.'
  if (hasScheme(entry) && !/^https?:/i.test(entry)) {
    return 'A link scheme needs no prefix. If it is not built in, list it in `allowedProtocols`.'
  }
  return 'Write a whole host, as in "https://docs.example/" or "https://*.example.com/".'
}

/** A prefix ends at a segment or, if it goes on past its path, at a parameter. */
function isUnder(url: URL, allowed: URL): ReturnType<Matcher> {
  const start = afterOrigin(allowed)
  const whole = afterOrigin(url)
  if (!whole.startsWith(start)) return false
  const boundary = /[?#]/.test(start) ? /[=&/].|.[&#]/ : /\/.|.[/?#]/
  return boundary.test(`${whole}#`.slice(start.length - 1, start.length + 1)) || 'near'
}

/** Whether a reader or a server could take the URL for another place than it seems to name. */
function isDisguised(url: URL): boolean {
  const path = url.pathname.replace(/%2f|%5c/gi, '/').replace(/%2e/gi, '.')
  // Some servers end a segment at `;`, which makes `..;` a dot segment.
  return Boolean(url.username || url.password) || /\/\.\.?([/;]|$)/.test(path)
}
