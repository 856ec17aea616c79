import { matchAt, startOfLine } from '../../../base/lines.js'
import { readLine } from '../../../lines/line.js'
import { roundBullet, wideSpace } from '../../../lines/markers.js'
import type { Syntax } from '../../syntax/syntax.js'
import { isLazy, prefixEnd } from '../place.js'
import type { Place } from '../rule.js'
import { choose, nothing, toConstruct } from '../steps.js'
import { sentenceGoesOn } from './continued-lists.js'

/** A capital, a letter of a script with no capitals, or a sign that starts a remark, after any wide spaces. */
const sentenceStart = new RegExp(String.raw`${wideSpace}{0,9}[*_"]{0,3}[\p{Lu}\p{Lo}“「※]`, 'uy')
/** The group is its indent of wide spaces. */
const bulletLine = new RegExp(`^(${wideSpace}*)${roundBullet}`)
/** An item that ends so is the title of the next line. */
const title = /[:：][*_]{0,3}\s*$/
/** The bullet is looked for in so many lines. */
const reach = 5

/** It is a block of no length, which only ends the paragraph above it. */
const endOfList = toConstruct(choose((place) => (endsList(place) ? nothing : undefined)))

/** A list of round bullets ends at an unindented line that starts a sentence. */
export const bulletEnds: Syntax = {
  sign: new RegExp(roundBullet),
  rules: [{ tokens: { flow: { null: [endOfList] } } }],
  // A line's first word always goes to the parser.
  streaming: {},
}

function endsList(place: Place): boolean {
  const { context, source, offset, passage } = place
  if (!context.interrupt || !isLazy(place) || prefixEnd(place) < offset) return false
  const start = matchAt(sentenceStart, source, offset)
  if (!start) return false

  const { message, shift } = passage
  let end = offset + shift - startOfLine(message, offset + shift).length - 1
  for (let count = 0; count < reach && end > 0; count++) {
    const line = readLine(startOfLine(message, end))
    const lineEnd = line.text.trimEnd().slice(-20)
    if (count === 0 && (title.test(lineEnd) || sentenceGoesOn.test(lineEnd))) return false
    const indent = bulletLine.exec(line.rest)?.[1]
    if (indent !== undefined) return start.search(/\S/) <= indent.length
    if (line.isBlank || line.itemAt >= 0) return false
    end -= line.text.length + 1
  }
  return false
}
