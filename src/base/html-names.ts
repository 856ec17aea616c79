/** Elements that have no content, in HTML's parser and in React. */
export const voidNames: ReadonlySet<string> = new Set([
  'area',
  'base',
  'br',
  'col',
  'embed',
  'hr',
  'img',
  'input',
  'keygen',
  'link',
  'meta',
  'param',
  'source',
  'track',
  'wbr',
])

/** One spelling for `xlink:href`, `xLinkHref` and `xlinkHref`. The tables here use it. */
export function plainName(property: string): string {
  return property.toLowerCase().replace(/[:-]/g, '')
}
