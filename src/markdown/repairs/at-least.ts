import { matchAt } from '../../base/lines.js'
import { refuse } from '../micromark/shapes.js'
import type { Syntax } from '../syntax/syntax.js'

/** `>= 10`, but not `>==`, which may be a quoted underline. */
const comparison = />=(?!=)/y

/** `>=` at the start of a line is a comparison, and no quote. */
export const atLeast: Syntax = {
  sign: />=/,
  rules: [refuse('blockQuote', ({ source, offset }) => !!matchAt(comparison, source, offset))],
}
