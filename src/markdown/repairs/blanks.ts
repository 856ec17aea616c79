import { matchAt } from '../../base/lines.js'
import type { Place } from '../micromark/rule.js'
import { keepAsText } from '../micromark/shapes.js'
import type { Syntax } from '../syntax/syntax.js'

const underscores = /_{2,}/y
/** No emphasis needs more. */
const longestMarker = 3
const latin = /[a-z\d]/i

/** The two characters before a short blank, a `_` for the blank, and the two after it. */
const aroundShort = [
  // `(__)` and `"___"`
  /^.[([（"“]_[)\]）"”]/s,
  // `is ___, and` and `$___.`
  /^.[\s$€£]_[,.;:!?)%]\s/s,
  // `__/__/__` and `___-___`
  /^.[\s:($€£]_[-/:.]_|^_[-/:.]_[-/:.,)\s]/s,
]

/** `City: (______), year: (______)` has two blanks to fill in, and no emphasis between them. */
export const blanks: Syntax = {
  sign: /__/,
  rules: [keepAsText('_', findBlank)],
  // What follows the punctuation decides.
  streaming: { needsParser: /__[^\p{L}_\s]/u },
}

function findBlank({ source, offset }: Place): string | undefined {
  const run = matchAt(underscores, source, offset)
  if (!run) return undefined
  const end = offset + run.length
  const before = source.slice(Math.max(0, offset - 2), offset).padStart(2)
  const after = source.slice(end, end + 2).padEnd(2)
  const isBlank =
    run.length > longestMarker
      ? !latin.test(before[1]! + after[0]!)
      : aroundShort.some((pattern) => pattern.test(`${before}_${after}`))
  return isBlank ? run : undefined
}
