import { labelEnd } from 'micromark-core-commonmark'
import type { TokenizeContext } from 'micromark-util-types'
import { disguise, unless } from '../syntax/disguise.js'
import type { Syntax } from '../syntax/syntax.js'
import { codeOf } from '../syntax/tokens.js'

/** The two numbers around the `][` of `[1][2]`. Each is looked for in so much of the text. */
const numberBefore = /\[(\d+)$/
const numberAfter = /^\]\[(\d+)\]/
const reach = 12

/** `[1][2]`, with both defined, is two links. It would be one, with the text 1 and the URL of 2. */
export const citations: Syntax = {
  name: 'citations',
  extend({ source }) {
    if (!source.includes('][')) return undefined

    function isBetweenTwo(offset: number, { parser }: TokenizeContext): boolean {
      const first = numberBefore.exec(source.slice(Math.max(0, offset - reach), offset))?.[1]
      const second = numberAfter.exec(source.slice(offset, offset + reach))?.[1]
      if (!first || !second || first === second) return false
      return parser.defined.includes(first) && parser.defined.includes(second)
    }

    // The first link is not shown the bracket that would give it another's label.
    const alone = disguise(labelEnd, () => (code) => (code === codeOf('[') ? codeOf(' ') : code))
    const construct = unless(alone, (offset, context) => !isBetweenTwo(offset, context))
    return { tokens: { text: { [codeOf(']')]: construct } } }
  },
}
