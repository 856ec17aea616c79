import { matchAt } from '../../base/lines.js'
import { unless } from '../syntax/disguise.js'
import type { Syntax } from '../syntax/syntax.js'

/** `>= 10`, but not `>==`, which may be a quoted underline. */
const comparison = />=(?!=)/y

/** `>=` at the start of a line is a comparison, and no quote. */
export const atLeast: Syntax = {
  name: 'at least',
  extend({ source }) {
    if (!source.includes('>=')) return undefined
    const isComparison = (offset: number) => matchAt(comparison, source, offset) !== undefined
    return { wraps: { blockQuote: (quote) => unless(quote, isComparison) } }
  },
}
