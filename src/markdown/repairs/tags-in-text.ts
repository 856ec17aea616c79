import { optionalEnd } from '../../base/html-names.js'
import type { Passage } from '../micromark/rule.js'
import { childrenOf, endOf, startOf, type AnyNode, type Inert } from '../nodes.js'
import type { SyntaxOptions } from '../syntax/list.js'
import { isClosedLater, isOpenedEarlier } from './later-closers.js'
import type { FindLossy } from './lossy-tags.js'
import { around, hasAttributes, isAllowed, needsNoCloser, pairUp } from './tag-roles.js'
import { plainlyHtml, readTag, type Tag } from './tag-roles.js'

/** What follows a tag that wraps text, and not a placeholder such as `<name>,`. */
const startsText = /^[\p{L}\p{N}*_"“]/u
/** Elements whose content is not shown, or not read as markdown's. */
const hiding = /^(?:iframe|script|style|template|textarea|title)$/
/** What follows the start tag in "the <a> tag ends with </a>" or "between <a> and </a>". */
const namesPair = /^ (?:tags?\b|(?:and|or|to) $)/
const maxNaming = 10
/** Only another tag can follow these. */
const holdsOnlyTags = /^(?:[dou]l|table)$/

/** Makes text of the tags in a paragraph, heading or cell that are no markup, in place. */
export function mendText(
  block: AnyNode,
  passage: Passage,
  options: SyntaxOptions,
  findLossy: FindLossy | undefined,
): void {
  const { source } = passage
  const places = new Map<Tag, { siblings: AnyNode[]; index: number }>()
  collect(childrenOf(block) as AnyNode[])
  const found = [...places.keys()]
  pairUp(found)
  const hasPairs = found.some(({ partner }) => partner)
  const offset = startOf(block)
  const lossy = findLossy?.({ found, text: source, start: offset, offset, passage }, options)

  for (const [tag, { siblings, index }] of places) {
    const node = siblings[index]!
    if (lossy?.has(tag)) siblings[index] = asText(node, tag.markup, false)
    else if (!isMarkup(tag, node)) siblings[index] = asText(node, tag.markup, mayBeClosed(tag))
  }

  function collect(siblings: AnyNode[]): void {
    for (const [index, node] of siblings.entries()) {
      collect(childrenOf(node) as AnyNode[])
      const isMarker = node.type === 'hardmarkMarker' && node.role !== 'literal'
      const markup = isMarker ? node.markup : node.type === 'html' ? node.value : ''
      const tag = readTag(markup, startOf(node), endOf(node))
      if (tag) places.set(tag, { siblings, index })
      else if (/^<(?:\?|![^-])/.test(markup)) siblings[index] = asText(node, markup, false)
    }
  }

  function isMarkup(tag: Tag, node: AnyNode): boolean {
    if (tag.partner) {
      const [opener, closer] = tag.isEnd ? [tag.partner, tag] : [tag, tag.partner]
      const inside = source.slice(opener.end, Math.min(closer.start, opener.end + maxNaming))
      if (namesPair.test(inside) && !hasAttributes.test(opener.markup)) return false
      return !hiding.test(tag.name) || inside[0] !== ' ' || needsNoCloser(opener, options)
    }
    const { before, after, startsLine, endsLine } = around(tag, source)
    const isCustom = options.tags.custom.has(tag.name)
    if (tag.isEnd) {
      // Its opener may be in an earlier block, unless it stands in a sentence as a word does.
      if (startsLine || endsLine || !before.endsWith(' ')) return true
      return isCustom && isOpenedEarlier(passage, tag.name, tag.start)
    }
    // "Every <p> tag" names an element. Inside a pair of tags, or with no spaces, it would be one.
    const endsWord = /^[ ,.;:)"”]/.test(after) || (!after && !passage.isStreaming)
    const isNamed = (/[\p{L},] $|[("“]$/u.test(before) && endsWord) || /^ tags?\b/.test(after)
    if (isNamed && isCustom && !hasAttributes.test(tag.markup)) return tag.markup.endsWith('/>')
    if (isNamed && optionalEnd.has(tag.name) && !hasPairs) return false
    if (needsNoCloser(tag, options) || (block.type === 'paragraph' && startsLine && endsLine))
      return true

    // A tag that starts a word may wrap several paragraphs, which only the finished message shows.
    const startsWord = (startsLine || before.endsWith(' ')) && startsText.test(after)
    if (!startsWord || block.type !== 'paragraph' || hiding.test(tag.name)) return false
    Object.assign(node, { isProvisional: true })
    return isClosedLater(passage, tag.name, tag.start)
  }

  /** Whether a tag counts as open for as long as its paragraph or cell is being written. */
  function mayBeClosed(tag: Tag): boolean {
    if (options.tags.custom.has(tag.name)) return false
    if (plainlyHtml.test(tag.markup)) return true
    const { before, after } = around(tag, source)
    const startsContent = block.type === 'tableCell' && /[>|] *$/.test(before)
    const next = after.trimStart()[0]
    const wrapsTags = next === '<' || (!next && holdsOnlyTags.test(tag.name))
    return !tag.isEnd && isAllowed(tag.name, options) && (startsContent || wrapsTags)
  }
}

function asText(node: AnyNode, value: string, mayBeClosed: boolean): Inert {
  const { position } = node
  // A tag that may yet be closed keeps its traits.
  const text = { ...(node.type === 'html' && node), type: 'text' as const, value, position }
  return { type: 'hardmarkInert', mayBeClosed, children: [text], position } as Inert
}
