import { characterBefore } from '../../markdown/micromark/place.js'
import type { Passage, Place } from '../../markdown/micromark/rule.js'
import { childrenOf, endOf, traitsOf, type AnyNode } from '../../markdown/nodes.js'
import { boxStart, environmentStart } from './delimiters.js'
import { isFormula, readsAsProse, wordsIn } from './formula.js'

// A formula that is still being written is held back, so that its TeX never shows.

/** Characters of a formula in a paragraph, and of a block, after which it shows as its source. */
const maxHeldInline = 300
export const maxHeldBlock = 2000
/** Characters after what may be a price. */
const maxHeldPrice = 24

/** Each matches from an opener to the end of the text, while the formula may yet be closed. */
const openForms = [
  /^\$$/,
  /^\$\$(?![^]*\$\$)/,
  /^\\\((?![^]*\\\))/,
  // Any `]` would show that the opener was an escaped bracket.
  /^\\\[(?![^]*\])/,
  // What follows `\[1\]` says whether it is in a sentence.
  /^\\\[[\p{L}\p{N}]+\\\] ?$/u,
  new RegExp(String.raw`^${environmentStart.source}(?![^]*\\end\{\1\})`),
]
/** A dollar before a digit is a price until it is closed. A closer counts by what follows it. */
const openSingleDollar = /^\$(?:[^\s\d$`][^$`\n]*\$?|[^$`\n]+\$)$/
/** A dollar and a space are taken for an opener once there is TeX after them. */
const openSpacedDollar = /^\$ (?=[^$`\n]*$).*[\\^_]/

/** `$2x` or `$ x`, which may be a price or a lone dollar. The first word shows that it is. */
const mayBePrice = /^\$[\d ][^$`\n]*\$?$/
/** As much as there is of `\begin{align}`. */
const openEnvironmentName = /^\\(?:b|be|beg|begi|begin|begin\{[a-zA-Z*]{0,12})$/

/** Whether the rest of a live text is a formula that is not closed yet. */
export function isOpen(rest: string, place: Place, singleDollar: boolean): boolean {
  if (rest[0] === '\\') return openForms.some((form) => form.test(rest)) || isOpenBox(rest)
  const before = characterBefore(place)
  if (before === '$' || isProseToDollar(rest, before)) return false
  // After a word, as in `US$5`, only a subscript or a command is taken for maths.
  if (/\w/.test(before) && !/^\$[_^\\]/.test(rest)) return false
  const isOpenSingle =
    openSingleDollar.test(rest) || (openSpacedDollar.test(rest) && !readsAsProse(rest))
  return openForms.some((form) => form.test(rest)) || (singleDollar && isOpenSingle)
}

/** Whether it is held back. That may also be the start of an opener, or what is a price after all. */
export function isHeld(rest: string, place: Place, singleDollar: boolean): boolean {
  if (rest.length > maxHeldInline) return false
  if (rest[0] === '\\' && (boxStart.startsWith(rest) || openEnvironmentName.test(rest))) return true
  if (singleDollar && mayBePrice.test(rest)) {
    const before = characterBefore(place)
    const startsWord = !/[\w$]/.test(before) && !isProseToDollar(rest, before)
    return startsWord && wordsIn(rest) === 0 && (rest.length <= maxHeldPrice || /[\\^_]/.test(rest))
  }
  return isOpen(rest, place, singleDollar) && (rest.includes('\\') || !readsAsProse(rest))
}

/** Whether a text ends in a second dollar that closes no formula, as `$20 a month or $` does. */
function isProseToDollar(rest: string, before: string): boolean {
  const tex = /^\$([^$]+)\$$/.exec(rest)?.[1]
  return tex !== undefined && !isFormula({ tex, before, followsNumber: false, after: ' ' })
}

/** Hides display maths that runs to the end of a live text, unless a sentence shows that it was never meant. */
export function holdOpenBlock(block: AnyNode, { source, end }: Passage): void {
  const node = block.type === 'paragraph' ? childrenOf(block).at(-1) : block
  if (end !== 'live' || !node?.data || !('value' in node) || !traitsOf(node).isProvisional) return
  const isAtEnd = source.slice(endOf(node)).trim() === ''
  const hasProse = () =>
    node.value.split('\n').some((line) => !line.includes('\\') && readsAsProse(line))
  if (isAtEnd && node.value.length <= maxHeldBlock && !hasProse()) node.data.hChildren = []
}

/** `\boxed{` with more braces open than closed, to the end of the text. */
function isOpenBox(rest: string): boolean {
  if (!rest.startsWith('\\boxed{')) return false
  let depth = 0
  for (const [mark] of rest.matchAll(/\\[^a-z]|[{}]|\\boxed(?=\{)/g)) {
    if (mark === '{') depth++
    if (mark === '}') depth--
    // A second box ends the search, as it does the parser's.
    if ((mark === '}' && depth === 0) || (mark === '\\boxed' && depth > 0)) return false
  }
  return true
}
