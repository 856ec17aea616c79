import type { Root } from 'mdast'
import { mendInline } from '../mend-inline.js'
import { findOpenEnds, type OpenEnds, type Opener } from '../micromark/open-ends.js'
import type { Passage, Rule } from '../micromark/rule.js'
import { childrenOf, endOf, textBlocks, type AnyNode } from '../nodes.js'
import { isUnlikelyLink } from '../syntax/links.js'
import type { Streaming, Syntax } from '../syntax/syntax.js'

/** What is left as text of a link, bold, a code span or a formula that is not closed. */
const sign = /[*`<\\]|\[[^[\]]*$|\]\(/
/** Half a target, and half its title. With other words in it, the `)` was only forgotten. */
const halfTarget = /^\]\( ?\S*(?: "[^"]*"?)?$/
/** Half a target with a space or two in it, or half a URL in a tag. */
const halfUrl = /^\]\(\S+(?: \S+){1,2}$|^<.*(?::\/\/|www\.|@)/
/** TeX with no closer, whose backslashes markdown would take for escapes. */
const halfFormula = /^(?:\\[([]|\$\$?)(?![^]*(?:\\[)\]]|\$))[^\\]*\\/
/** `**kwargs`, alone or in a sentence that has its end. */
const notBold = /^\*\*(?:[a-z_]+[,;)]?$|(?:kw|kwargs|args|opts|options|params)\b|[a-z][^]*[.?!]$)/

/**
 * A finished message that breaks off inside a link, bold or a code span shows as its last frame did.
 * What that frame held back shows as source.
 */
export const stopped: Syntax = { revise: mendStopped }

function mendStopped(
  tree: Root,
  { source, message, shift, isStreaming }: Passage,
  streaming: readonly Streaming[],
  parse: (rule: Rule) => Root,
): Root {
  if (isStreaming || shift + source.length < message.length) return tree
  const last = lastText(tree)
  const written = last ? childrenOf(last) : []
  const isAtEnd = written.length > 0 && /^ *$/.test(source.slice(endOf(written.at(-1)!)))
  if (!isAtEnd || !written.some((node) => node.type === 'text' && sign.test(node.value)))
    return tree

  const found: OpenEnds = { openers: [] }
  const mended = parse(findOpenEnds(source, streaming, found))
  const leaf = lastText(mended)
  const open = leaf && whatBreaksOff(found, leaf, source)
  if (!open) return tree
  Object.assign(leaf, { children: mendInline(leaf, source, open) })
  return mended
}

function lastText(node: AnyNode | undefined): AnyNode | undefined {
  return !node || textBlocks.has(node.type) ? node : lastText(childrenOf(node).at(-1))
}

/** The open ends to mend, if they show that the text was cut off. Markers before the first such one stay. */
function whatBreaksOff(found: OpenEnds, leaf: AnyNode, source: string): OpenEnds | undefined {
  let openers = found.openers.filter(({ node }) => childrenOf(leaf).includes(node))
  let { unfinished } = found
  const rest = unfinished?.source.trimEnd() ?? ''
  const isTarget = halfTarget.test(rest)
  const isCode = unfinished?.shows === 'code' && /^`+[^\s`][^\n]*$/.test(rest)
  const label = unfinished?.shows === 'label' ? openers.findLast(isBracket) : undefined
  if (label && !isTarget) openers = openers.filter((opener) => opener !== label)
  if (unfinished && !isTarget && !isCode && !/^\*+$/.test(rest))
    unfinished = { ...unfinished, shows: 'source' }

  const first = openers.findIndex(
    (opener) => (isTarget && opener === label) || isPlainlyOpen(opener, source),
  )
  const isHeld = halfUrl.test(rest) || halfFormula.test(rest)
  if (first < 0 && !isCode && !isHeld) return undefined
  return { openers: first < 0 ? [] : openers.slice(first), unfinished, isStopped: true }
}

function isBracket({ marker }: Opener): boolean {
  return marker.endsWith('[')
}

function isPlainlyOpen({ marker, start }: Opener, source: string): boolean {
  const [before, rest] = [source[start.offset! - 1] ?? ' ', source.slice(start.offset).trimEnd()]
  // Neither goes on past the end of a line.
  if (rest.includes('\n')) return false
  if (marker === '[')
    return !isUnlikelyLink(source, start.offset!) && /^\[[\p{L}*`][^\]]*$/u.test(rest)
  return /^\*\*\*?$/.test(marker) && !/[\w)/]/.test(before) && !notBold.test(rest)
}
