import type { Text } from 'mdast'
import { withoutLastSpaces } from '../base/lines.js'
import type { OpenEnds, Opener } from './micromark/open-ends.js'
import { advance, childrenOf, endOf, startOf, withChildren } from './nodes.js'
import type { AnyNode, Point } from './nodes.js'
import { cjkPunctuation } from './micromark/cjk.js'
import { isUnlikelyLink, mayHoldUrl } from './syntax/links.js'

const wordEnd = new RegExp(`\\s|${cjkPunctuation.source}`)

/** No writer has more than this open at once. Further openers stay as they were written. */
const maxOpeners = 8

/** Shows the open constructs of the live paragraph, heading or cell as what they are becoming. */
export function mendInline(leaf: AnyNode, source: string, found: OpenEnds): AnyNode[] {
  let children = [...childrenOf(leaf)]
  const { end } = leaf.position!
  const own = found.openers.filter(({ node }) => children.includes(node))
  const target =
    found.unfinished?.shows === 'label'
      ? own.findLast(({ marker }) => marker.endsWith('['))
      : undefined
  const openers = own
    .filter((opener) => opener === target || isBecoming(opener, source))
    .slice(-maxOpeners)

  children.forEach(openTags)
  if (found.unfinished) children.push(...showUnfinished(found.unfinished, end))
  // Later openers go first, so each earlier one still finds its text node and its index in it.
  for (const opener of openers.reverse())
    children = wrapFrom(opener, children, end, found.isStopped ? source : '')
  return disarmLastUrl(children, source)
}

/** A tag of HTML with no closer is text in the end, but until then it is taken to get one. */
function openTags(node: AnyNode): void {
  if (node.type === 'hardmarkInert' && node.mayBeClosed)
    Object.assign(node.children[0]!, { type: 'html' })
  else childrenOf(node).forEach(openTags)
}

function isBecoming({ marker, start }: Opener, source: string): boolean {
  const offset = start.offset!
  if (marker.endsWith('['))
    return !isUnlikelyLink(source, offset) && source[offset + marker.length] !== ' '
  // `2*3` is a product, `/*` starts a comment or a pattern, and `/_` or `._` a name.
  return !/^\d\*+\d|^\/\*[^*]|^[/.\\]_/.test(source.slice(offset - 1, offset + marker.length + 1))
}

function showUnfinished(
  { shows, source, position }: NonNullable<OpenEnds['unfinished']>,
  end: Point,
): AnyNode[] {
  if (shows === 'source') return [inert([{ type: 'text', value: source, position }], position)]
  if (shows !== 'code') return []
  const fence = /^`+/.exec(source)![0].length
  const value = withoutLastSpaces(source.slice(fence).replace(new RegExp(`\`{1,${fence}}$`), ''))
  const place = { start: position.start, end }
  return value.trim() ? [inert([{ type: 'inlineCode', value, position: place }], place)] : []
}

/** `stoppedSource` is the text, if nothing may be held back as no more will come. */
function wrapFrom(
  { marker, start, node, index }: Opener,
  children: AnyNode[],
  end: Point,
  stoppedSource: string,
): AnyNode[] {
  const place = children.indexOf(node)
  const at = index - startOf(node)
  const after: Text = {
    type: 'text',
    value: node.value.slice(at + marker.length),
    position: { start: advance(start, marker), end: node.position!.end },
  }
  node.value = node.value.slice(0, at)
  node.position = { start: node.position!.start, end: start }

  const before = children.slice(0, node.value ? place + 1 : place)
  const content = [...(after.value ? [after] : []), ...children.slice(place + 1)]
  const position = { start, end }
  if (content.length === 0 || marker === '![') {
    const value = stoppedSource.slice(start.offset).trimEnd()
    return value ? [...before, inert([{ type: 'text', value, position }], position)] : before
  }
  if (marker === '[') return [...before, inert(content, position)]

  const wrap = (type: string, inside: AnyNode[], from = start) => [
    withChildren({ type, position: { start: from, end } } as AnyNode, inside),
  ]
  if (marker === '~~') return [...before, ...wrap('delete', content)]
  if (marker.length === 1) return [...before, ...wrap('emphasis', content)]
  if (marker.length !== 3) return [...before, ...wrap('strong', content)]
  return [...before, ...wrap('emphasis', wrap('strong', content, advance(start, '*')))]
}

/** A bare URL in the last word may still grow, so it stays text. */
function disarmLastUrl(children: AnyNode[], source: string): AnyNode[] {
  const wordStart = startOfLastWord(source)
  if (!mayHoldUrl.test(source.slice(wordStart))) return children

  const disarm = (node: AnyNode): AnyNode[] => {
    if (endOf(node) <= wordStart) return [node]
    if (node.type === 'link' || node.type === 'linkReference') {
      return /[[<]/.test(source[startOf(node)]!) ? [node] : [inert(node.children, node.position!)]
    }
    if (node.type !== 'text')
      return ['children' in node ? withChildren(node, childrenOf(node).flatMap(disarm)) : node]
    const split = startOfLastWord(node.value)
    const word = inert([{ type: 'text', value: node.value.slice(split) }], node.position!)
    return split > 0 ? [{ ...node, value: node.value.slice(0, split) }, word] : [word]
  }
  return children.flatMap(disarm)
}

function startOfLastWord(text: string): number {
  let start = text.length
  while (start > 0 && !wordEnd.test(text[start - 1]!)) start--
  return start
}

function inert(children: readonly AnyNode[], position: { start: Point; end: Point }): AnyNode {
  return withChildren({ type: 'hardmarkInert', children: [], position }, children)
}
