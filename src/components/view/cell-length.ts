import type { Element } from 'hast'
import { textOf } from '../../base/text-of.js'

/** Chinese, Japanese and Korean, which are twice as wide as Latin and may break at any character. */
const wide = /[\u2E80-\uD7FF\uFF01-\uFF60]/g

/** In Latin characters. The stylesheet has the least width of a column for each length. */
const maxShort = 12
const maxMedium = 48

/**
 * Tells the stylesheet how far a cell may be squeezed. CSS alone can only give every column one
 * least width, which is too much for a number and too little for a sentence.
 */
export function cellLength(cell: Element): 'short' | 'medium' | 'long' | undefined {
  const text = textOf(cell).slice(0, maxMedium + 1)
  const length = text.length + (text.match(wide)?.length ?? 0)
  if (length > maxMedium) return 'long'
  if (length > maxShort) return 'medium'
  return length > text.length ? 'short' : undefined
}
