import { startOfLine, withoutLastSpaces } from '../../base/lines.js'
import { withoutMargin } from '../../lines/line.js'
import { endOf, startOf, textBlocks } from '../../markdown/nodes.js'
import type { Parser } from '../../markdown/parser.js'
import { mayHoldUrl } from '../../markdown/syntax/links.js'
import { markerLineStart } from '../tail/revise-lines.js'
import type { Path, Take } from './tip.js'

/** What some syntax may read as a marker, in the last character of a text and what is added to it. */
const markers = [
  /[*<>@[\\\]`|│｜]/,
  // Unless it is inside a word
  /[^a-z\d]_|_(?![a-z\d])/,
  // A pair, or what may become one
  /~(?![^~])/,
  // A reference
  /&(?! )/,
  // The end of a heading
  /#(?![^#\s])/,
]
/** In an open code span, what could end it or its cell, or is counted by the limits. */
const markersInCode = [/[*<[\\\]`|~│｜]/]
/** A control code, or half a surrogate pair. */
const unsafe = /[^ -\uFFFF]|[\uD800-\uDBFF]$/

const notPlain = anyOf([...markers, unsafe])
export const notPlainInCode = anyOf([...markersInCode, unsafe])

/** After this, a line can no longer turn out to be markers, a rule or an underline. */
const decidesLine = /[a-z\u00A1-\uFFFF]/i

/** Nodes that end where their text does, whatever blank lines follow. */
const keepsItsEnd = new Set(['root', 'list', 'listItem', 'paragraph', 'heading', 'text'])
/** What may read differently once its line or its paragraph has ended: a tag, or a table's header. */
const waitsForEnd = /[<|]/

/** The tip of a text that ends in words or in an open code span. Nothing is open before `cutAt`. */
export function findWords(
  path: Path,
  text: string,
  cutAt: number,
  parser: Parser,
): Take | undefined {
  const node = path.at(-1)!
  const block = path.find(({ type }) => textBlocks.has(type))
  // An open code span is alone in a node of its own.
  const parent = path.at(-2)
  const isCode =
    node.type === 'inlineCode' &&
    parent?.type === 'hardmarkInert' &&
    startOf(parent) === startOf(node)
  if (!block || (node.type !== 'text' && !isCode) || endOf(block) < text.length) return undefined
  // A bare URL has no closer to stand after its text.
  if (path.some(({ type }) => type === 'link')) return undefined

  const unsettled = text.slice(Math.max(cutAt, startOf(block)))
  const trimmed = withoutLastSpaces(unsettled)
  const spaces = unsettled.slice(trimmed.length)
  const last = trimmed.slice(-1)
  const refused = isCode ? notPlainInCode : notPlain
  // Dollars may take in the pipes between them.
  const isInRow = block.type === 'tableCell'
  const isAtEnd = isCode || endOf(node) === text.length - spaces.length
  if (!isAtEnd || !last.trim() || refused.test(last)) return undefined
  const line = startOfLine(text, text.length).slice(startOf(block) - text.length)
  // A line that starts with a tag may yet turn out to be a block of HTML.
  const mayBeHtml = (isCode ? /^</ : /^<\/?\w*$/).test(withoutMargin(line))
  if (!decidesLine.test(line) || mayBeHtml) return undefined

  const lastWord = unsettled.slice(unsettled.lastIndexOf(' ') + 1)
  const mayEnd = path.every(({ type }) => keepsItsEnd.has(type)) && !waitsForEnd.test(unsettled)

  return (all) => {
    const added = mayEnd ? withoutEnding(all, block.type === 'paragraph') : all
    if (refused.test(last + spaces + added)) return undefined
    const rest = unsettled + added
    if (parser.streaming.some(({ needsParser }) => needsParser?.test(rest))) return undefined
    if (isInRow && (last + added).includes('$')) return undefined
    if (!isCode && mayHoldUrl.test(lastWord + added)) return undefined
    return { added, value: node.value + withoutLastSpaces(spaces + added) }
  }
}

/** Takes off a line end or a blank line, and a line of markers after that, which is held back. */
function withoutEnding(added: string, isParagraph: boolean): string {
  const end = added.indexOf('\n')
  if (end < 0) return added
  const ending = added.slice(end)
  const shown = ending.slice(0, markerLineStart(ending, isParagraph && ending[1] !== '\n'))
  return shown === '\n' || shown === '\n\n' ? added.slice(0, end) : added
}

function anyOf(patterns: readonly RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join('|'), 'i')
}
