import { openBracketAt } from '../micromark/place.js'
import type { Place } from '../micromark/rule.js'
import { endEarly, reshape } from '../micromark/shapes.js'
import { childrenOf, textBlocks, type AnyNode } from '../nodes.js'
import type { Syntax } from '../syntax/syntax.js'

/** `[the guide]()` is its text, as there is no URL to refuse. `handlers[name]()` is as it was written. */
export const emptyLinks: Syntax = {
  sign: /\]\(\s*(?:<>\s*)?\)/,
  rules: [
    endEarly('labelEnd', (place) => (isCall(place) ? (character) => character === '(' : undefined)),
    reshape((block) => textBlocks.has(block.type) && unwrap(block)),
  ],
  streaming: { needsParser: /\]\(/ },
}

function isCall(place: Place): boolean {
  const { source, offset } = place
  return (
    source.startsWith(']()', offset) &&
    /[a-z\d\])]/i.test(source[(openBracketAt(place) ?? 0) - 1] ?? '')
  )
}

function unwrap(parent: AnyNode): void {
  for (const child of childrenOf(parent)) {
    if (child.type === 'link' && !child.url) Object.assign(child, { type: 'hardmarkInert' })
    unwrap(child)
  }
}
