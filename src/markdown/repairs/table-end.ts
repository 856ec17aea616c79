import { restOfLine } from '../../base/lines.js'
import { delimiterRow, withoutMargin } from '../../lines/line.js'
import { isInTable, lineAbove } from '../micromark/place.js'
import type { Place } from '../micromark/rule.js'
import { refuse } from '../micromark/shapes.js'
import type { Syntax } from '../syntax/syntax.js'

/** A line with no pipe, right after a row that starts with one, is a paragraph. */
export const tableEnd: Syntax = { sign: delimiterRow, rules: [refuse('table', isSentence)] }

function isSentence(place: Place): boolean {
  const hasPipe = /[|│｜]/.test(restOfLine(place.source, place.offset))
  return !hasPipe && isInTable(place) && withoutMargin(lineAbove(place)).startsWith('|')
}
