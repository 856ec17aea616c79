import { thematicBreak } from 'micromark-core-commonmark'
import { matchAt, startOfLine } from '../../../base/lines.js'
import { readLine, type Line } from '../../../lines/line.js'
import { roundBullet, wideSpace } from '../../../lines/markers.js'
import type { Syntax } from '../../syntax/syntax.js'
import { isLazy, prefixEnd } from '../place.js'
import type { Place } from '../rule.js'
import { choose, nothing, run, startingAt, toConstruct } from '../steps.js'
import { sentenceGoesOn } from './continued-lists.js'

const sign = new RegExp(roundBullet)
/** A capital, a letter of a script with no capitals, or a sign that starts a remark, after any wide spaces. */
const sentenceStart = new RegExp(String.raw`${wideSpace}{0,9}[*_"]{0,3}[\p{Lu}\p{Lo}“「※]`, 'uy')
/** The group is its indent of wide spaces. */
const bulletLine = new RegExp(`^(${wideSpace}*)${roundBullet}`)
/** An item that ends so is the title of the next line. */
const title = /[:：][*_]{0,3}\s*$/
/** The bullet is looked for in so many lines. */
const reach = 8

/** It is a block of no length, which only ends the paragraph above it. */
const endOfList = toConstruct(choose((place) => (endsList(place) ? nothing : undefined)))

/** A list of round bullets ends at an unindented line that starts a sentence. */
export const bulletEnds: Syntax = {
  sign,
  rules: [{ tokens: { flow: { null: [endOfList] } } }],
  // A line's first word always goes to the parser.
  streaming: {},
}

const rule = toConstruct(choose((place) => (upToBullet(place) ? run(thematicBreak) : undefined)))

/** Dashes below that sentence are a rule, and do not make it a heading. */
export const rulesAfterBullets: Syntax = {
  sign: /\n[ \t>]*---/,
  rules: [{ tokens: { flow: startingAt('-', rule) } }],
  streaming: {},
}

function endsList(place: Place): boolean {
  const { context, source, offset } = place
  if (!context.interrupt || !isLazy(place) || prefixEnd(place) < offset) return false
  const start = matchAt(sentenceStart, source, offset)
  if (!start) return false

  const lines = upToBullet(place)
  if (!lines) return false
  const lineEnd = lines[0]!.text.trimEnd().slice(-20)
  if (title.test(lineEnd) || sentenceGoesOn.test(lineEnd)) return false
  const indent = bulletLine.exec(lines.at(-1)!.rest)![1]!
  return start.search(/\S/) <= indent.length && followsBullet(place)
}

/** The lines above a place, nearest first, if they lead to a round bullet with no blank line or other item. */
function upToBullet({ offset, passage: { message, shift } }: Place): Line[] | undefined {
  const lines: Line[] = []
  let end = offset + shift - startOfLine(message, offset + shift).length - 1
  while (lines.length < reach && end > 0) {
    const line = readLine(startOfLine(message, end))
    lines.push(line)
    if (bulletLine.test(line.rest)) return lines
    if (line.isBlank || line.itemAt >= 0) return undefined
    end -= line.text.length + 1
  }
  return undefined
}

/** Whether the paragraph starts a bullet's item. A bullet on a later line of it is only text. */
function followsBullet({ context, source }: Place): boolean {
  const paragraph = context.events.findLast(([, { type }]) => type === 'content')?.[1]
  return paragraph !== undefined && sign.test(startOfLine(source, paragraph.start.offset))
}
