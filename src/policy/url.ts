export function parseUrl(value: string, base?: string): URL | undefined {
  try {
    return new URL(value, base)
  } catch {
    return undefined
  }
}

export function isHttp(url: URL | undefined): url is URL {
  return url?.protocol === 'https:' || url?.protocol === 'http:'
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
