/**
 * Rewrites the URL of each candidate in a `srcset`, and drops those for which `map` gives nothing.
 * The result is rebuilt from URLs and plain descriptors, so a browser splits it as we did.
 */
export function mapSrcset(value: string, map: (url: string) => string | undefined): string {
  const kept: string[] = []
  const nextUrl = /[^\t\n\f\r ,][^\t\n\f\r ]*/g
  const nextDescriptor = /(?:[^,(]|\([^)]*\)?)*/y

  for (let match; (match = nextUrl.exec(value));) {
    let end = match[0].length
    while (match[0][end - 1] === ',') end--
    let descriptor = ''
    if (end === match[0].length) {
      nextDescriptor.lastIndex = nextUrl.lastIndex
      descriptor = nextDescriptor.exec(value)![0].trim()
      nextUrl.lastIndex = nextDescriptor.lastIndex
    }

    const url = map(match[0].slice(0, end))
    if (url && !/^,|\s|,$/.test(url) && /^[\d.wxhe ]*$/.test(descriptor)) {
      kept.push(`${url} ${descriptor}`.trim())
    }
  }
  return kept.join(', ')
}
