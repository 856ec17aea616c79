import type { TokenizeContext } from 'micromark-util-types'
import { disguise, type Lens } from '../syntax/disguise.js'
import type { Syntax } from '../syntax/syntax.js'
import { characterOf, codeOf } from '../syntax/tokens.js'

/** What may stand between the parenthesis and the word, as in `(https://a.example),then`. */
const trail = /[).,:;!?*_~]/
const wordStart = /[\p{L}\p{N}]/u

/** In `(https://a.example)를`, the link ends before the parenthesis, as it would with a space after it. */
export const urlParenthesis: Syntax = {
  name: 'URL parenthesis',
  amend(construct) {
    const isUrl = construct.name === 'protocolAutolink' || construct.name === 'wwwAutolink'
    return isUrl ? disguise(construct, spaceForWord) : construct
  },
}

function spaceForWord(context: TokenizeContext): Lens {
  let depth = 0
  let isInTrail = false
  /** The autolink looks ahead and comes back, and each character must count once. */
  let furthest = -1
  let wordAt = Infinity

  return (code) => {
    if (code === null) return code
    const character = characterOf(code)
    const matters = isInTrail || wordAt < Infinity || character === '(' || character === ')'
    if (!matters) return code

    const { offset } = context.now()
    if (offset > furthest) {
      furthest = offset
      if (isInTrail && wordStart.test(character)) wordAt = Math.min(wordAt, offset)
      isInTrail = (isInTrail && trail.test(character)) || (character === ')' && depth === 0)
      if (character === '(') depth++
      else if (character === ')' && depth > 0) depth--
    }
    return offset === wordAt ? codeOf(' ') : code
  }
}
