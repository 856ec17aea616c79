import type { Construct } from 'micromark-util-types'
import { matchAt } from '../../../base/lines.js'
import { afterNumber, numbered } from '../../../lines/markers.js'
import type { Syntax } from '../../syntax/syntax.js'
import { lineAbove } from '../place.js'
import type { Place } from '../rule.js'
import { wrap } from '../shapes.js'
import { run, type Step } from '../steps.js'

/** The marker of an item with content. Four digits are a year. */
const shortNumber = new RegExp(String.raw`\d{1,3}${afterNumber}(?=[ \t]+\S)`, 'y')
/** A line ends in one of these only if its sentence goes on. */
export const sentenceGoesOn =
  /(?:[,=+×(]|\b(?:about|and|are|at|by|chapter|from|in|is|of|on|or|page|section|see|step|than|the|to|version|was|were|with))[ \t]*$/i
/** A line as long as one that was wrapped, which ends in a word. */
const looksWrapped = /^.{50,100}[a-z]$/
/** The item before is looked for in so much of the text. */
const reach = 2000

/** A list that goes on at `4.` right after a label is a list, unless the number ends a wrapped sentence. */
export const continuedLists: Syntax = {
  sign: new RegExp(String.raw`\n[ \t>]*${numbered}`),
  rules: [wrap('list', startList)],
  // A line's first word always goes to the parser.
  streaming: {},
}

/** The list starts as it would after a blank line, although a paragraph is open. */
function startList(place: Place, list: Construct): Step {
  if (!place.context.interrupt || !startsItem(place)) return run(list)
  const context = Object.create(place.context, { interrupt: { value: false } })
  return (attempt, next) => run(list)({ ...attempt, context }, next)
}

function startsItem(place: Place): boolean {
  const marker = matchAt(shortNumber, place.source, place.offset)
  if (!marker) return false
  const above = lineAbove(place)
  if (sentenceGoesOn.test(above.slice(-20))) return false

  const end = place.offset + place.passage.shift
  const earlier = place.passage.message.slice(Math.max(0, end - reach), end)
  const itemBefore = new RegExp(`^[ \\t>]*${parseInt(marker) - 1}${afterNumber} `, 'm')
  return !looksWrapped.test(above) || itemBefore.test(earlier)
}
