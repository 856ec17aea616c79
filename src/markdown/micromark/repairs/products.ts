import { attention } from 'micromark-core-commonmark'
import { matchAt } from '../../../base/lines.js'
import type { Syntax } from '../../syntax/syntax.js'
import { readRun, type Flanking } from '../emphasis.js'
import type { Place } from '../rule.js'
import { choose, startingAt, toConstruct, type Step } from '../steps.js'

/** The last character of one operand, and the first of the next. */
const endsOperand = /[a-z\p{N}\p{sc=Greek})\]%]/iu
const startsOperand = /[a-z\p{N}\p{sc=Greek}($√]/iu
/** `*`, or the `**` of a power, which has a number or a bracket after it. */
const operator = /\*(?!\*)|\*\*(?=[\d(])/y
/** The end of a pattern of names, such as `Test_*,` or `src/*)`, from the second character before its asterisk. */
const wildcard = /\w[-_./]\*[,;)/]/y
const anyCandidate = new RegExp(
  `${endsOperand.source}(?:${operator.source})${startsOperand.source}|${wildcard.source}`,
  'iu',
)

/** An opener and a closer are looked for in so much of the text. */
const reach = 200

/** What follows the first asterisk of `un*believ*able`, which has more than single letters. */
const restOfWord = /^(?:[a-z]{2,}\*(?![\d(*])|[a-z]\*[a-z]{2})/i
/** Text that ends in a marker that has plainly opened emphasis in this word, as in `*n` of `*n*th`. */
const openedInWord = /(?:^|[^\w*)\]%])\*+[\w.]+$/

/** `2*3*4`, `a*x + b*y`, `x**2 + y**2` and `Read_*, Write_*` keep their asterisks. */
export const products: Syntax = {
  sign: anyCandidate,
  rules: [
    {
      tokens: {
        text: startingAt(
          '*',
          toConstruct(choose(readOperator), { resolveAll: attention.resolveAll }),
        ),
      },
    },
  ],
}

/** Such asterisks open and close only where we and the parser agree. No other rule sees them. */
function readOperator(place: Place): Step | undefined {
  const isWildcard = place.offset >= 2 && matchAt(wildcard, place.source, place.offset - 2)
  const allowed = isWildcard ? { opens: false, closes: true } : betweenOperands(place)
  if (!allowed) return undefined
  return readRun(attention, (_, token) => {
    token._open &&= allowed.opens
    token._close &&= allowed.closes
  })
}

function betweenOperands({ source, offset }: Place): Flanking | undefined {
  const run = matchAt(operator, source, offset)
  if (!run) return undefined
  const before = source.slice(Math.max(0, offset - reach), offset)
  const after = source.slice(offset + run.length, offset + run.length + reach)
  if (!endsOperand.test(before.slice(-1)) || !startsOperand.test(after.slice(0, 1)))
    return undefined
  return { opens: mayOpen(run, before, after), closes: mayClose(run, before, after) }
}

/** After a word or a bracket, and only if the next marker plainly closes it. */
function mayOpen(run: string, before: string, after: string): boolean {
  const followsWord = /[a-z]{2}$/i.test(before)
  if (followsWord && run === '*' && restOfWord.test(after)) return true
  // The text up to the next marker in the line or cell, that marker, and the character after it.
  const [, text = '', marker, next = ''] = /^([^*\n|]*)(\*+)(.?)/.exec(after) ?? []
  if (marker !== run || !/\S$/.test(text)) return false
  // A power has a number or a bracket after it.
  if (run === '**') return !/[\d(]/.test(next)
  return (followsWord || /[)\]%]$/.test(before)) && /^\w\w./.test(text) && !startsOperand.test(next)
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
