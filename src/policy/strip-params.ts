/** Makes a function that drops the named parameters and leaves every other byte as it is. */
export function createParamStripper(names: readonly string[]): (url: string) => string {
  if (names.length === 0) return (url) => url
  const patterns = names.map((name) => name.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*'))
  const unwanted = new RegExp(`^(${patterns.join('|')})$`)
  const isKept = (pair: string) => !unwanted.test([...new URLSearchParams(pair).keys()][0] ?? '')

  return (url) =>
    url.replace(/^([^?#]*)\?([^#]*)/, (_, before: string, query: string) => {
      const kept = query.split('&').filter(isKept)
      // With no path, the `?` is all that says "this page, without its query".
      return kept.length > 0 || !before ? `${before}?${kept.join('&')}` : before
    })
}
