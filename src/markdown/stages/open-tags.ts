import { voidNames } from '../../base/html-names.js'
import { advance, startOf, type AnyNode } from '../nodes.js'
import { commentOrTag } from '../tags/options.js'

// A piece needs the tags that are open where it starts, and not those that were closed again. This
// follows HTML only while it is properly nested, and made of elements with no surprising rules.

/** Elements that may stay open from one block to the next. Only their own end tag closes them. */
const container = /^(article|aside|center|details|div|figcaption|figure|section|summary)$/
/** Elements that have no effect once they are closed, if they hold no container. */
const content =
  /^(a|abbr|b|br|code|del|em|h[1-6]|hr|i|img|ins|kbd|li|mark|[ou]l|p|pre|s|small|span|strong|su[bp]|table|tbody|t[dhr]|thead|u)$/

/** What is left of HTML without its tags, if one of them is unfinished or unusual. */
const otherMarkup = /<[a-z/!?]/i
/** A tag or a comment that HTML's parser surely ends where we do. */
const plainMarkup =
  /^<(?:\/?\w+(?:\s+[\w-]+(?:=(?:"[^"]*"|'[^']*'|[\w.%-]+))?)*\s*\/?|!--[^<>]*--)>$/

/** A container or a custom tag that a block opens or closes. */
interface Change {
  name: string
  /** A block that only opens it. It is absent if the element is closed. */
  opener: AnyNode | undefined
}

/** Keyed by node, so it holds nothing once a message is gone. */
const cache = new WeakMap<AnyNode, Change[] | undefined>()

/** Gives blocks that leave the same tags open as some top-level blocks do, in fewer nodes if it can. */
export function withoutClosedTags(blocks: readonly AnyNode[]): AnyNode[] {
  const open: Change[] = []
  const openers = (changes: readonly Change[]) => changes.map(({ opener }) => opener!)

  for (const [index, block] of blocks.entries()) {
    if (!cache.has(block)) cache.set(block, changesOf(block))
    const changes = cache.get(block)
    const before = [...open]
    if (!changes?.every((change) => apply(change, open)))
      return [...openers(before), ...blocks.slice(index)]
  }
  return openers(open)
}

/** Fails for an end tag that is not that of the innermost element. */
function apply(change: Change, open: Change[]): boolean {
  if (!change.opener) return open.pop()?.name === change.name
  open.push(change)
  return true
}

function changesOf(block: AnyNode): Change[] | undefined {
  if (block.type === 'hardmarkMarker')
    return [{ name: `:${block.name}`, opener: block.role === 'open' ? block : undefined }]
  if (block.type !== 'html' || otherMarkup.test(block.value.replace(commentOrTag, '')))
    return undefined

  const changes: Change[] = []
  const inside: string[] = []
  let { start } = block.position!
  for (const { 0: markup, 1: slash, 2: name, index } of block.value.matchAll(commentOrTag)) {
    if (!plainMarkup.test(markup)) return undefined
    if (name === undefined) continue
    if (container.test(name) && inside.length === 0) {
      start = advance(start, block.value.slice(start.offset! - startOf(block), index))
      const position = { start, end: advance(start, markup) }
      changes.push({ name, opener: slash ? undefined : { type: 'html', value: markup, position } })
    } else if (!content.test(name) || (slash && inside.pop() !== name)) {
      return undefined
    } else if (!slash && !voidNames.has(name)) {
      inside.push(name)
    }
  }
  return inside.length === 0 ? changes : undefined
}
