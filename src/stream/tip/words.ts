import { startOfLine, withoutLastSpaces } from '../../base/lines.js'
import { endOf, startOf } from '../../markdown/nodes.js'
import type { Parser } from '../../markdown/parser.js'
import { mayHoldUrl } from '../../markdown/syntax/gfm.js'
import type { Path, Tip } from './tip.js'

/** Any character that some syntax reads as a marker, a control code, and half a surrogate pair. */
// oxlint-disable-next-line no-control-regex
const notPlain = /[\0-\x1F#$&*<>@[\\\]_`|~│｜]|[\uD800-\uDBFF]$/
/** In a code span, those that could end it or its cell, or that the limits count. */
// oxlint-disable-next-line no-control-regex
const notPlainInCode = /[\0-\x1F$&*<[\\\]`|~│｜]|[\uD800-\uDBFF]$/
/** After this, a line can no longer turn out to be markers, a rule or an underline. */
const decidesLine = /[a-z\u00A1-\uFFFF]/i

const textBlocks = new Set(['paragraph', 'heading', 'tableCell'])

/** The tip of a text that ends in words or in an open code span. Nothing is open before `cutAt`. */
export function findWords(
  path: Path,
  text: string,
  cutAt: number,
  { sensitive }: Parser,
): Tip | undefined {
  const node = path.at(-1)!
  const block = path.find(({ type }) => textBlocks.has(type))
  const isCode = node.type === 'inlineCode' && path.at(-2)!.type === 'hardmarkInert'
  if (!block || (node.type !== 'text' && !isCode) || endOf(block) < text.length) return undefined

  const unsettled = text.slice(Math.max(cutAt, startOf(block)))
  const words = withoutLastSpaces(unsettled)
  const spaces = unsettled.slice(words.length)
  const last = words.slice(-1)
  const refused = isCode ? notPlainInCode : notPlain
  const isAtEnd = isCode || endOf(node) === text.length - spaces.length
  if (!isAtEnd || !last.trim() || refused.test(last)) return undefined
  if (!decidesLine.test(startOfLine(text, text.length))) return undefined
  const lastWord = unsettled.slice(unsettled.lastIndexOf(' ') + 1)

  return {
    path,
    isMendedAlike: path.at(-2) === block && block.type !== 'tableCell' && !/[<|]/.test(unsettled),
    valueWith(added) {
      if (!isCode && mayHoldUrl.test(lastWord + added)) return undefined
      if (refused.test(added) || sensitive.test(unsettled + added)) return undefined
      return node.value + withoutLastSpaces(spaces + added)
    },
  }
}
