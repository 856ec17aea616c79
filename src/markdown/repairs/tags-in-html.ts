import type { Passage } from '../micromark/rule.js'
import { endOf, startOf, type HtmlBlock } from '../nodes.js'
import type { SyntaxOptions } from '../syntax/list.js'
import { commentOrTag, roleOf, type Tags } from '../tags/options.js'
import type { FindLossy } from './lossy-tags.js'
import { around, hasAttributes, isAllowed, needsNoCloser, pairUp } from './tag-roles.js'
import { readTag, type Tag } from './tag-roles.js'

type Range = Pick<Tag, 'start' | 'end'>

/** Also a `<` from which the HTML parser would drop the text, as in `<!DOCTYPE` or `a<b then`. */
const anyMarkup = new RegExp(`${commentOrTag.source}|<(?=[a-z/!?])`, 'gi')

/** Shows what is no markup in a block of HTML as written: the block as code, or tags among words as text. */
export function mendBlock(
  node: HtmlBlock,
  passage: Passage,
  options: SyntaxOptions,
  findLossy: FindLossy | undefined,
): void {
  const { value } = node
  const { found, broken } = findMarkup(value, options.tags)
  pairUp(found)
  const inWords = new Set<Range>(found.filter((tag) => isWord(tag, value, options)))

  let lossy: Range[] = []
  if (findLossy) {
    const block = { found, text: value, start: 0, offset: startOf(node), passage }
    // What is broken at the end of a stream may be unfinished.
    const isLive = passage.end === 'live' && endOf(node) >= passage.source.trimEnd().length
    const isOpen = ({ start }: Range) =>
      value.startsWith('<!--', start) || !value.includes('>', start)
    if (isLive && broken.length > 0 && isOpen(broken.at(-1)!)) broken.pop()
    lossy = [...findLossy(block, options), ...broken]
  }
  const shown = [...new Set([...inWords, ...lossy])].sort((a, b) => a.start - b.start)
  if (lossy.some((range) => !inWords.has(range) && !followsWord(range, value))) {
    node.isCode = true
  } else if (shown.length > 0) {
    // If nothing parses this HTML, it is shown as it was written.
    node.written = value
    node.value = escapeAll(value, shown)
  }
}

function findMarkup(html: string, tags: Tags): { found: Tag[]; broken: Range[] } {
  const [found, broken]: [Tag[], Range[]] = [[], []]
  const next = new RegExp(anyMarkup)
  for (let match = next.exec(html); match; match = next.exec(html)) {
    const { 0: markup, index: start } = match
    const tag = readTag(markup, start, next.lastIndex)
    if (tag) found.push(tag)
    else if (!markup.endsWith('-->')) broken.push({ start, end: next.lastIndex })
    // The content of a literal tag is escaped later, and must be as it was written.
    if (tag && roleOf(markup, tags)?.role === 'literal')
      next.lastIndex += html.slice(tag.end).search(new RegExp(`</${tag.name}|$`, 'i'))
  }
  return { found, broken }
}

/** An element may be closed in a later block, so only an unclosed tag among words is one of them. */
function isWord(tag: Tag, html: string, options: SyntaxOptions): boolean {
  if (tag.isEnd || tag.partner || tag.markup.includes('=') || needsNoCloser(tag, options))
    return false
  if (isAllowed(tag.name, options))
    return hasAttributes.test(tag.markup) && /\w/.test(html[tag.start - 1] ?? '')
  return (
    followsWord(tag, html) || (tag.start > 0 && /^[,.:]? +[^\s<]/.test(around(tag, html).after))
  )
}

function followsWord(range: Range, html: string): boolean {
  return /[^\s>][ \t]*$/.test(around(range, html).before)
}

function escapeAll(html: string, ranges: readonly Range[]): string {
  let [escaped, from] = ['', 0]
  for (const { start, end } of ranges) {
    escaped += html.slice(from, start) + html.slice(start, end).replaceAll('<', '&lt;')
    from = end
  }
  return escaped + html.slice(from)
}
