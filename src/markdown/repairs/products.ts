import { attention } from 'micromark-core-commonmark'
import type { Construct, State } from 'micromark-util-types'
import { matchAt } from '../../base/lines.js'
import type { Syntax } from '../syntax/syntax.js'
import { codeOf } from '../syntax/tokens.js'

/** The last character of one operand, and the first of the next. */
const endsOperand = /[a-z\p{N}\p{sc=Greek})\]%]/iu
const startsOperand = /[a-z\p{N}\p{sc=Greek}($√]/iu
/** `*`, or the `**` of a power, which has a number or a bracket after it. */
const operator = /\*(?!\*)|\*\*(?=[\d(])/y
const anyCandidate = new RegExp(
  `${endsOperand.source}(?:${operator.source})${startsOperand.source}`,
  'iu',
)

/** An opener and a closer are looked for in so much of the text. */
const reach = 200

/** What follows the first asterisk of `un*believ*able`, which has more than single letters. */
const restOfWord = /^(?:[a-z]{2,}\*(?![\d(*])|[a-z]\*[a-z]{2})/i
/** Text that ends in a marker that has plainly opened emphasis in this word, as in `*n` of `*n*th`. */
const openedInWord = /(?:^|[^\w*)\]%])\*+[\w.]+$/

/** `2*3*4`, `a*x + b*y` and `x**2 + y**2` keep their asterisks. */
export const products: Syntax = {
  name: 'products',
  // A second letter after the second asterisk makes a word of `un*d*o`.
  sensitive: /[a-z]\*[a-z]\*[a-z]/,
  extend({ source }) {
    if (!source.includes('*') || !anyCandidate.test(source)) return undefined

    const construct: Construct = {
      resolveAll: attention.resolveAll,
      tokenize(effects, ok, nok) {
        const { offset } = this.now()
        const run = matchAt(operator, source, offset)
        const end = offset + (run?.length ?? 0)
        const isBetween =
          endsOperand.test(source[offset - 1] ?? '') && startsOperand.test(source[end] ?? '')
        if (!run || !isBetween) return nok

        const before = source.slice(Math.max(0, offset - reach), offset)
        const after = source.slice(end, end + reach)
        const restrict: State = (code) => {
          const token = this.events.at(-1)![1]
          token._open &&= mayOpen(run, before, after)
          token._close &&= mayClose(run, before, after)
          return ok(code)
        }
        return attention.tokenize.call(this, effects, restrict, nok)
      },
    }
    return { tokens: { text: { [codeOf('*')]: construct } } }
  },
}

/** Only after a word, and only if the next marker plainly closes it. */
function mayOpen(run: string, before: string, after: string): boolean {
  if (!/[a-z]{2}$/i.test(before)) return false
  if (run === '*' && restOfWord.test(after)) return true
  // The text up to the next marker in the line or cell, that marker, and the character after it.
  const [, text = '', marker, next = ''] = /^([^*\n|]*)(\*+)(.?)/.exec(after) ?? []
  return marker === run && /^\w\w.*\S$/.test(text) && !startsOperand.test(next)
}

/** Only what a run like itself has opened: `*n*th`, `*very nice*ly`, but not `**2*3**` or `*So 2*3`. */
function mayClose(run: string, before: string, after: string): boolean {
  const [, lastRun = '', text = ''] = /(?:^|[^*])(\*+)([^*]*)$/.exec(before) ?? []
  if (lastRun !== run && lastRun !== '***') return false
  if (run === '**') return true
  if (/\d$/.test(text) && /^\d/.test(after)) return false
  const isInWord = /[a-z]{3}$|[a-z]{2}\*[a-z]+$/i.test(before) && /^[a-z]/i.test(after)
  return isInWord || openedInWord.test(before)
}
