import { openBracketAt } from '../micromark/place.js'
import type { Place } from '../micromark/rule.js'
import { endEarly, reshape } from '../micromark/shapes.js'
import { childrenOf, textBlocks, type AnyNode } from '../nodes.js'
import type { Syntax } from '../syntax/syntax.js'

/** `handlers[name]()` is as it was written. */
export const indexedCalls: Syntax = {
  sign: /\]\(\)/,
  rules: [
    endEarly('labelEnd', (place) => (isCall(place) ? (character) => character === '(' : undefined)),
  ],
  streaming: { needsParser: /\]\(/ },
}

/** `[the guide]()` is its text, as there is no URL to refuse. */
export const emptyLinks: Syntax = {
  sign: /\]\(\s*(?:<>\s*)?\)/,
  rules: [reshape((block) => textBlocks.has(block.type) && unwrap(block))],
  streaming: { needsParser: /\]\(/ },
}

/** A name, and the start of an index. `fact[[1]]()` is a citation, and `word[*]()` a cursor. */
const beforeIndex = /^[a-z\d\])]\[[\w$'"`(+-]/i

function isCall(place: Place): boolean {
  const { source, offset } = place
  if (!source.startsWith(']()', offset)) return false
  const open = openBracketAt(place)
  return Boolean(open) && beforeIndex.test(source.slice(open! - 1, open! + 2))
}

function unwrap(parent: AnyNode): void {
  for (const child of childrenOf(parent)) {
    if (child.type === 'link' && !child.url) Object.assign(child, { type: 'hardmarkInert' })
    unwrap(child)
  }
}
