import { isDefined } from '../micromark/place.js'
import type { Place } from '../micromark/rule.js'
import { endEarly } from '../micromark/shapes.js'
import type { Syntax } from '../syntax/syntax.js'

/** Each of the two numbers is looked for in so much of the text. */
const reach = 12

/** `[1][2]`, with both defined, is two links. It would be one, with the text 1 and the URL of 2. */
export const citations: Syntax = {
  sign: /\d\]\[\d/,
  rules: [endEarly('labelEnd', (place) => (isBetweenTwo(place) ? (it) => it === '[' : undefined))],
}

function isBetweenTwo(place: Place): boolean {
  const { source, offset } = place
  const first = /\[(\d+)$/.exec(source.slice(Math.max(0, offset - reach), offset))?.[1]
  const second = /^\]\[(\d+)\]/.exec(source.slice(offset, offset + reach))?.[1]
  if (!first || !second || first === second) return false
  return isDefined(place, first) && isDefined(place, second)
}
