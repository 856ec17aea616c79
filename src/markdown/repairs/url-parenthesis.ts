import { endEarly, type EndsBefore } from '../micromark/shapes.js'
import { mayHoldUrl } from '../syntax/links.js'
import type { Syntax } from '../syntax/syntax.js'

/** What may stand between the parenthesis and the word, as in `(https://a.example),then`. */
const trail = /[).,:;!?*_~]/
const wordStart = /[\p{L}\p{N}]/u

/** In `(https://a.example)를`, the link ends before the parenthesis, as it would with a space after it. */
export const urlParenthesis: Syntax = {
  sign: mayHoldUrl,
  rules: [endEarly('url', atWordAfterTrail)],
}

function atWordAfterTrail(): EndsBefore {
  let depth = 0
  let isInTrail = false
  return (character) => {
    if (isInTrail && wordStart.test(character)) return true
    isInTrail = (isInTrail && trail.test(character)) || (character === ')' && depth === 0)
    if (character === '(') depth++
    else if (character === ')' && depth > 0) depth--
    return false
  }
}
