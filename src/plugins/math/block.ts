import type { Construct, TokenizeContext } from 'micromark-util-types'
import { restOfLine, startOfLine } from '../../base/lines.js'
import { unless } from '../../markdown/syntax/disguise.js'
import { isInTable } from '../../markdown/syntax/gfm.js'
import type { Passage } from '../../markdown/syntax/syntax.js'
import { verbatimBlock, type Opening } from '../../markdown/syntax/verbatim.js'
import { closers, environmentStart, mathType } from './delimiters.js'
import { readsAsProse } from './formula.js'

/** `\[` is also an escaped bracket, as in `\[not a link]`, and three dollars are no opener. */
const atLineStart = new RegExp(
  String.raw`^(?:\$\$(?!\$)|\\\[(?=\s|\\|$)|${environmentStart.source})`,
)
/** An opener that ends a line of text. The group is the opener. */
const atLineEnd = /[^$\\](\$\$|\\\[)[ \t]*$/
/** A heading or a fence, which no formula holds. A closer after one is another formula's. */
const otherBlock = /^[ \t>]*(?:#{1,6} |```|~~~)/

/** Lines within which a closer must come. It bounds the search, which each opener makes. */
const maxLines = 300

/** Display maths that does not end in its first line. Blank lines and a lone `=` are content. */
export function mathBlock(passage: Passage): Construct {
  let opening: Opening | undefined
  return unless(
    verbatimBlock(mathType, () => opening),
    (offset, context) => {
      opening = findOpening(passage, offset, context)
      return !opening
    },
  )
}

function findOpening(
  passage: Passage,
  offset: number,
  context: TokenizeContext,
): Opening | undefined {
  const { source } = passage
  const line = restOfLine(source, offset)
  const found = findOpener(line)
  if (!found) return undefined
  const { start, opener, closer } = found

  const lineEnd = offset + line.length
  const rest = line.slice(start + opener.length)
  if (rest.includes(closer) || readsAsProse(rest)) return undefined
  if (start > 0 && (isInTable(context) || !opensAfterText(source, lineEnd, closer)))
    return undefined
  if (opener === '$$' && closesParagraphMath(context, line.slice(0, start))) return undefined
  if (!mayBeClosed(passage, lineEnd, closer, marginAt(source, offset, context))) return undefined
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

/** Whether the paragraph that this `$$` ends has opened one of its own. */
function closesParagraphMath(context: TokenizeContext, lineSoFar: string): boolean {
  const isContent = ([kind, token]: TokenizeContext['events'][number]) =>
    kind === 'enter' && token.type === 'content'
  const start = context.interrupt ? context.events.findLast(isContent)?.[1].start : undefined
  const earlier = start ? context.sliceSerialize({ start, end: context.now() }) : ''
  return (earlier + lineSoFar).replace(/`[^`]*`/g, '').split('$$').length % 2 === 0
}

/** What each further line starts with while it stays in the containers of this one. */
function marginAt(source: string, offset: number, { events }: TokenizeContext): string {
  const last = events.at(-1)?.[1]
  const prefix = startOfLine(source, last?.type === 'linePrefix' ? last.start.offset : offset)
  return prefix.replace(/[^\s>]/g, ' ')
}

/** Whether the closer is there, or may yet come. If not, the opener is text, and takes no later block. */
function mayBeClosed(
  { source, mayGrow }: Passage,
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
    hasOtherBlock ||= otherBlock.test(line)
    if (line.includes(closer)) return !hasOtherBlock
    if (isLast) return mayGrow
    start += line.length + 1
  }
  return false
}

function endingIn(closer: string): RegExp {
  return new RegExp(`${closer.replace(/[$*\\\]{}]/g, '\\$&')}$`)
}
