import { htmlBlockNames } from 'micromark-util-html-tag-name'
import { optionalEnd } from '../../base/html-names.js'
import { startOfLine } from '../../base/lines.js'
import { fenceSign, withoutMargin } from '../../lines/line.js'
import { bullet } from '../../lines/markers.js'
import { isLazy, lineAbove } from '../micromark/place.js'
import type { Place, ReadLine } from '../micromark/rule.js'
import { readLinesAs } from '../micromark/shapes.js'
import type { Syntax } from '../syntax/syntax.js'

const lineOfTags = /^<.*>[ \t]*$/
/** The start of a heading, an item, a quote, a row or a fence, or bold, code or a link in the line. */
const markdown = new RegExp(
  String.raw`^(?:(?:#{1,6}|${bullet}|>|\d+\.) +\S|\||${fenceSign.source})|\*\*[^\s*]|\x60[^\s\x60]|\]\(`,
)
/** After one of these, text may be code, or another language. */
const verbatim = /<(?:[!?]|(?:pre|code|script|style|textarea|svg|math)\b)/i
/** A tag, or an indent that would make code of the line. */
const staysHtml = /^(?:\s*<| {4}|\t)/

/** Markdown on the line after a line of tags, such as `</think>` or `</summary>`, is markdown. */
export const afterTags: Syntax = {
  sign: />[ \t]*\n/,
  rules: [readLinesAs('htmlFlow', endBeforeMarkdown)],
  // A block of HTML has neither a cut nor a tip.
  streaming: {},
}

function endBeforeMarkdown(place: Place): ReadLine | undefined {
  const { source, offset: start } = place
  const name = /^<\/?([a-z][\w-]*)/i.exec(source.slice(start, start + 80))?.[1]
  // Right below an item or a quote, where a lone tag ends would decide whether it is in that.
  if (
    isLazy(place) &&
    lineAbove(place).trim() &&
    !htmlBlockNames.includes(name?.toLowerCase() ?? '')
  )
    return undefined
  const margin = startOfLine(source, start).length
  let above = ''
  let isVerbatim = false

  return (line, offset) => {
    const text = offset === start ? line : withoutMargin(line.slice(0, margin)) + line.slice(margin)
    const followsTags =
      !isVerbatim && lineOfTags.test(above) && !staysHtml.test(text) && text.trim() !== ''
    // Once the element that started the block is closed, even plain words are markdown.
    const isOutside = above.trimEnd() === `</${name}>` && !optionalEnd.has(name!)
    if (followsTags && (isOutside || markdown.test(text.trimStart()))) return undefined
    above = text.trimStart()
    isVerbatim ||= verbatim.test(line)
    return line
  }
}
