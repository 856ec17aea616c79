export function parseUrl(value: string, base?: string): URL | undefined {
  try {
    return new URL(value, base)
  } catch {
    return undefined
  }
}

export function isHttp(url: URL | undefined): boolean {
  return url?.protocol === 'https:' || url?.protocol === 'http:'
}

/** Scheme and host. `URL.origin` is `"null"` under any scheme that `URL` does not know. */
export function originOf(url: URL): string {
  return `${url.protocol}//${url.host.toLowerCase()}`
}

/** Path, query and fragment of a URL that has no credentials. It starts with a slash. */
export function afterOrigin(url: URL): string {
  return url.href.slice(originOf(url).length).replace(/^\/?/, '/')
}

export function hasScheme(value: string): boolean {
  return /^[a-z][a-z\d+.-]*:/i.test(value)
}

/** Removes what a browser ignores: tabs and line ends anywhere, controls and spaces at the ends. */
export function cleanUrl(value: string): string {
  let start = 0
  let end = value.length
  while (start < end && value[start]! <= ' ') start++
  while (start < end && value[end - 1]! <= ' ') end--
  return value.slice(start, end).replace(/[\t\n\r]/g, '')
}
