import { restOfLine, startOfLine } from '../../base/lines.js'
import { marginOf, startsHeadingOrFence, withoutMargin } from '../../lines/line.js'
import type { Opening } from '../../markdown/micromark/blocks.js'
import { isInTable, paragraphBefore, prefixEnd } from '../../markdown/micromark/place.js'
import type { Passage, Place } from '../../markdown/micromark/rule.js'
import { closers, environmentStart } from './delimiters.js'
import { readsAsProse } from './formula.js'

/** `\[` is also an escaped bracket, as in `\[not a link]`, and three dollars are no opener. */
const atLineStart = new RegExp(
  String.raw`^(?:\$\$(?!\$)|\\\[(?=\s|\\|[^\]]*$)|${environmentStart.source})`,
)
/** An opener that ends a line of text. The group is the opener. */
const atLineEnd = /[^$\\](\$\$|\\\[)[ \t]*$/

/** Lines within which a closer must come. It bounds the search, which each opener makes. */
const maxLines = 300

/** Display maths that does not end in its first line. Blank lines and a lone `=` are content. */
export function findOpening(line: string, place: Place): Opening | undefined {
  const { source, offset } = place
  const found = findOpener(line)
  if (!found) return undefined
  const { start, opener, closer } = found

  const lineEnd = offset + line.length
  const rest = line.slice(start + opener.length)
  if (rest.includes(closer) || readsAsProse(rest)) return undefined
  if (start > 0 && (isInTable(place) || !opensAfterText(source, lineEnd, closer))) return undefined
  if (opener === '$$' && hasOpenDollars(paragraphBefore(place) + line.slice(0, start)))
    return undefined
  const margin = marginOf(startOfLine(source, prefixEnd(place)))
  if (!mayBeClosed(place.passage, lineEnd, closer, margin)) return undefined
  return { start, end: start + opener.length, closer: endingIn(closer) }
}

function findOpener(line: string): { start: number; opener: string; closer: string } | undefined {
  const [first, environment] = atLineStart.exec(line) ?? []
  if (first) return { start: 0, opener: first, closer: closers[first] ?? `\\end{${environment}}` }

  // A tab has more columns than characters, and a row or a code span may hold anything.
  const last = /^\||\t|^[^`]*`(?:[^`]*`[^`]*`)*[^`]*$/.test(line) ? null : atLineEnd.exec(line)
  return last ? { start: last.index + 1, opener: last[1]!, closer: closers[last[1]!]! } : undefined
}

/** `Price: $$` may be a rating. The next line decides, once it is whole. */
function opensAfterText(source: string, lineEnd: number, closer: string): boolean {
  if (lineEnd === source.length) return false
  const next = restOfLine(source, lineEnd + 1)
  const isWhole = lineEnd + 1 + next.length < source.length
  if (!isWhole && !next.includes(closer)) return true
  return (
    next.trim() !== '' &&
    !readsAsProse(next.split(closer)[0]!) &&
    !/^[^\w\p{L}]*\p{L}{3,}:/u.test(next)
  )
}

/** Whether a paragraph has opened a `$$` of its own, which the next one closes. */
function hasOpenDollars(text: string): boolean {
  return text.replace(/`[^`]*`/g, '').split('$$').length % 2 === 0
}

/** Whether the closer is there, or may yet come. If not, the opener is text, and takes no later block. */
function mayBeClosed(
  { source, end: passageEnd = 'final' }: Passage,
  lineEnd: number,
  closer: string,
  margin: string,
): boolean {
  let hasOtherBlock = false
  let start = lineEnd + 1
  for (let count = 0; count < maxLines; count++) {
    const line = restOfLine(source, start)
    const isLast = start + line.length >= source.length
    const isInside =
      line.startsWith(margin) ||
      line.trimEnd() === margin.trimEnd() ||
      (isLast && margin.startsWith(line))
    if (!isInside) return false
    // No formula holds a heading or a fence. A closer after one is another formula's.
    hasOtherBlock ||= startsHeadingOrFence(withoutMargin(line))
    if (line.includes(closer)) return !hasOtherBlock
    if (isLast) return passageEnd !== 'final'
    start += line.length + 1
  }
  return false
}

function endingIn(closer: string): RegExp {
  return new RegExp(`${closer.replace(/[$*\\\]{}]/g, '\\$&')}$`)
}
