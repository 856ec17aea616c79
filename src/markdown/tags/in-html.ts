import { commentOrTag, roleOf, type Tags } from './options.js'

/**
 * Inside a block of HTML the markdown parser reads no tags, and parse5 knows neither `/>` nor literal
 * content. This spells both in a way that it does know.
 */
export function spellTagsAsHtml(html: string, tags: Tags): string {
  const next = new RegExp(commentOrTag)
  let result = ''
  let from = 0

  for (let match = next.exec(html); match; match = next.exec(html)) {
    const tag = roleOf(match[0], tags)
    if (tag?.role !== 'empty' && tag?.role !== 'literal') continue
    result += html.slice(from, next.lastIndex)
    from = next.lastIndex
    if (tag.role === 'empty') {
      result += `</${tag.name}>`
      continue
    }
    const length = html.slice(from).search(new RegExp(`</${tag.name}\\s*>|$`, 'i'))
    result += html
      .slice(from, from + length)
      .replaceAll('&', '&amp;')
      .replaceAll('<', '&lt;')
    from += length
    next.lastIndex = from
  }
  return result + html.slice(from)
}
