import { matchAt, startOfLine } from '../../base/lines.js'
import { readLine } from '../../lines/line.js'
import { afterNumber } from '../../lines/markers.js'
import type { Place } from '../micromark/rule.js'
import { refuse } from '../micromark/shapes.js'
import type { Syntax } from '../syntax/syntax.js'

/** `>= 10`, but not `>==`, which may be a quoted underline. */
const orEqual = />=(?!=)/y
/** `> 25` or `> $5`, but not `> 1. `, which is a quoted list. */
const beforeNumber = new RegExp(String.raw`> ?(?:\p{Sc}\d|\d+(?!\d|${afterNumber}(?:\s|$)))`, 'uy')
const afterItemMarker = /[^\s>] *$/

/** `>=` at the start of a line is a comparison, and no quote. So is `>` before a number at the start of an item. */
export const atLeast: Syntax = {
  sign: />=|> ?\p{Sc}?\d/u,
  rules: [refuse('blockQuote', isComparison)],
  streaming: {
    holdsLine(line, isCode) {
      if (isCode || !line.includes('>')) return false
      const { prefix, rest } = readLine(line)
      return /^\p{Sc}$/u.test(rest) && /[^\s>] +> ?$/.test(prefix)
    },
  },
}

function isComparison({ source, offset }: Place): boolean {
  if (matchAt(orEqual, source, offset)) return true
  return (
    !!matchAt(beforeNumber, source, offset) && afterItemMarker.test(startOfLine(source, offset))
  )
}
