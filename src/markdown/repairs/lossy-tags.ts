import { firstAfter } from '../../base/sorted.js'
import type { Passage } from '../micromark/rule.js'
import type { SyntaxOptions } from '../syntax/list.js'
import { tagName } from '../tags/options.js'
import { createIndex } from './message-index.js'
import { around, hasAttributes, isAllowed, type Tag } from './tag-roles.js'

// The sanitizer may take away a wrapper around text, and nothing else.

/** Elements that only change how their text looks, whatever their attributes. */
const formatting =
  /^(?:abbr|bd[io]|big|w?br|caption|center|cite|col(?:group)?|fig(?:ure|caption)|font|mark|small|u)$/
/** Elements that do something, even with no attributes. */
const functional =
  /^(?:audio|base|body|button|canvas|embed|form|frame(?:set)?|head|html|iframe|img|input|link|math|meta|no(?:embed|frames|script)|object|option|plaintext|script|select|style|svg|template|textarea|title|video|xmp)$/

/** `<SideBar` or `</Header`. HTML is written in one case, and `<Br/>` is a slip. */
const componentName = /^<\/?(?!(?:Br|Hr|Img)\b)[A-Z][\w.]*[a-z]/
/** `<groupId>` */
const xmlName = /^<[a-z]+[A-Z]/

const findWithAttributes = createIndex(new RegExp(`<(${tagName.source})\\s+[^\\s/>]`, 'gi'))

/** The tags of one block. */
export interface TagsInBlock {
  found: readonly Tag[]
  /** The text that they stand in, and where the block starts in that and in its passage. */
  text: string
  start: number
  offset: number
  passage: Passage
}

export type FindLossy = typeof findLossy

/** Gives the tags with which the sanitizer would take more than a wrapper, and all that lie in those. */
export function findLossy(block: TagsInBlock, options: SyntaxOptions): Set<Tag> {
  const { found, text, passage, offset } = block
  const lossy = new Set<Tag>()
  const opened = new Set(found.filter(({ isEnd }) => !isEnd).map(({ name }) => name))
  /** Where the last pair ends that is lossy, and the last wrapper that HTML does not know. */
  let lossyUntil = -1
  let wrapper: { name: string; end: number } | undefined

  for (const [index, tag] of found.entries()) {
    const isLossy = tag.isEnd
      ? closesLossy(tag)
      : isForeign(tag) && !wrapsText(tag, found[index + 1])
    if (isLossy || tag.start < lossyUntil) lossy.add(tag)
    if (tag.isEnd) continue
    if (isLossy) lossyUntil = Math.max(lossyUntil, tag.partner?.end ?? -1)
    else if (isForeign(tag) && (tag.partner || tag === found[0]))
      wrapper = { name: tag.name, end: tag.partner?.end ?? Infinity }
  }
  return lossy

  /** Whether the sanitizer takes the element out, or changes what it is. */
  function isForeign({ name, markup, isEnd }: Tag): boolean {
    if (options.tags.attributes.has(name)) return false
    const isJsx = /=\s*\{/.test(markup) || (componentName.test(markup) && markup.endsWith('/>'))
    if (name === 'input' && options.hasOnlyCheckboxes) return isEnd || !/checkbox/i.test(markup)
    return isJsx || !(isAllowed(name, options) || formatting.test(name))
  }

  function wrapsText(tag: Tag, next: Tag | undefined): boolean {
    const { markup, name } = tag
    if (functional.test(name) || hasAttributes.test(markup) || xmlName.test(markup)) return false
    const inner = next && /^[\s>]*$/.test(text.slice(tag.end, next.start)) ? next : undefined
    const isInWrapper = wrapper && tag.start < wrapper.end && name !== wrapper.name
    if (isInWrapper) return false
    const isEmpty = markup.endsWith('/>') || (inner && inner === tag.partner)
    if (!isEmpty) return !inner || inner.isEnd || !isForeign(inner)
    // `<done/>` alone on its line, or `<think></think>` at its start, is a signal to the application.
    const { startsLine, endsLine } = around(tag, text)
    return startsLine && (endsLine || Boolean(tag.partner)) && !componentName.test(markup)
  }

  /** With no partner, its start tag is in an earlier block, or is no tag to the parser, as one with `=>` in it. */
  function closesLossy(tag: Tag): boolean {
    if (tag.partner) return lossy.has(tag.partner)
    const isOwn = !isForeign(tag) && !componentName.test(tag.markup)
    if (!isOwn && functional.test(tag.name)) return true
    if (isOwn && opened.has(tag.name)) return false
    const openers = findWithAttributes(passage, tag.name)
    const blockStart = offset + passage.shift
    const from = isOwn ? blockStart : 0
    return openers[firstAfter(openers, from - 1)]! < blockStart + tag.start - block.start
  }
}
