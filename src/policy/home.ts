import { isHttp, originOf, parseUrl } from './url.js'

/** Where the application lives, as `defaultOrigin` says. */
export interface Home {
  /** What relative URLs are resolved against. */
  base: string
  origin: string
}

/** What `location.origin` is on a page that has no host: in a sandbox, or read from a file. */
const hostless = /^(null|file:.*|[a-z][a-z\d+.-]*:\/\/\/?)$/i
/** An application's own scheme with a host, as in `tauri://localhost`. */
const ownScheme = /^(?!(https?|javascript|vbscript|data|blob):)[a-z][a-z\d+.-]*:\/\//i

export function isOrigin(value: string): boolean {
  if (isHttp(parseUrl(value))) return true
  if (/^https?:/i.test(value)) return false
  return hostless.test(value) || (ownScheme.test(value) && parseUrl(value) !== undefined)
}

/** Gives nothing for an origin that can be no base. */
export function findHome(defaultOrigin: string): Home | undefined {
  const url = hostless.test(defaultOrigin) ? undefined : parseUrl(defaultOrigin)
  return url?.host ? { base: url.href, origin: originOf(url) } : undefined
}

/** Whether the lists judge a URL: it is on the web, or in the application under its own scheme. */
export function isListable(url: URL, home: Home | undefined): boolean {
  // `URL` keeps a backslash under a scheme that it does not know. The shell takes it for a slash.
  return isHttp(url) || (originOf(url) === home?.origin && !url.pathname.includes('\\'))
}
