import { reject } from './check.js'
import type { UrlPattern } from './options.js'
import { hasScheme, isHttp, parseUrl } from './url.js'
import { warnOnce } from './warn.js'

declare const process: { env: { NODE_ENV?: string } }

type Matcher = (url: URL) => boolean

/** Makes the test for one list. It is only ever asked about http(s) URLs. */
export function createAllowlist(
  name: string,
  entries: readonly UrlPattern[],
  base: string | undefined,
): Matcher {
  const matchers = entries.map((entry): Matcher => {
    if (entry === '*') return () => true
    // Unlike `test`, `search` keeps no state in an expression with the `g` or `y` flag.
    const matches: Matcher =
      entry instanceof RegExp ? (url) => url.href.search(entry) >= 0 : prefix(name, entry, base)
    return (url) => matches(url) && !isDisguised(url)
  })
  return (url) => matchers.some((matches) => matches(url))
}

function prefix(name: string, entry: string, base: string | undefined): Matcher {
  const isRelative = /^\.{0,2}\//.test(entry)
  if (isRelative && !base) {
    reject(name, entry, 'an absolute URL, or set `defaultOrigin` for a relative prefix')
  }

  const written = entry.replace(/^(https?:\/\/)\*\./i, '$1')
  const forSubdomains = written !== entry
  const allowed = /[^\s.]/.test(entry)
    ? parseUrl(written, hasScheme(entry) ? undefined : base)
    : undefined
  const isUsable = isHttp(allowed) && !isDisguised(allowed)

  if (process.env.NODE_ENV !== 'production') {
    const namesHost =
      isUsable && (isRelative || hasScheme(entry)) && !/\*|\.$/.test(allowed.hostname)
    if (!namesHost || entry.endsWith('*')) {
      const remedy =
        'Write a whole host, as in "https://docs.example/" or "https://*.example.com/".'
      warnOnce(`"${entry}" in \`${name}\` is unlikely to match anything. ${remedy}`)
    }
  }
  if (!isUsable) return () => false

  return (url) =>
    url.protocol === allowed.protocol &&
    url.port === allowed.port &&
    (forSubdomains
      ? url.hostname.slice(1).endsWith(`.${allowed.hostname}`)
      : url.hostname === allowed.hostname) &&
    isUnder(url, allowed)
}

/** A prefix ends at a segment or, if it goes on past its path, at a parameter. */
function isUnder(url: URL, allowed: URL): boolean {
  const start = allowed.href.slice(allowed.origin.length)
  const whole = url.href.slice(url.origin.length)
  const boundary = /[?#]/.test(start) ? /[=&/].|.[&#]/ : /\/.|.[/?#]/
  return (
    whole.startsWith(start) && boundary.test(`${whole}#`.slice(start.length - 1, start.length + 1))
  )
}

/** Whether a reader or a server could take the URL for another place than it seems to name. */
function isDisguised(url: URL): boolean {
  const path = url.pathname.replace(/%2f|%5c/gi, '/').replace(/%2e/gi, '.')
  // Some servers end a segment at `;`, which makes `..;` a dot segment.
  return Boolean(url.username || url.password) || /\/\.\.?([/;]|$)/.test(path)
}
