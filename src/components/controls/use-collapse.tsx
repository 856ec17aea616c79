import type { Element } from 'hast'
import { useState, type CSSProperties, type MouseEvent, type ReactElement } from 'react'
import { textOf } from '../../base/text-of.js'
import type { Translations } from './translations.js'

interface Collapse {
  /** For the block. The stylesheet hides the lines, so all of them are there to copy, find and print. */
  attributes?: object | undefined
  button?: ReactElement
}

/** Collapses a block of code to `most` lines: its first, or while it streams its newest. */
export function useCollapse(
  pre: Element,
  most: number | false | undefined,
  isIncomplete: boolean,
  translations: Translations,
): Collapse {
  const [isExpanded, setExpanded] = useState(false)
  const count = most ? countLines(textOf(pre)) - most : 0
  if (count <= 0) return {}

  function toggle({ currentTarget: button }: MouseEvent): void {
    setExpanded(!isExpanded)
    // The end of a long block is far below where the short one ends.
    if (isExpanded) requestAnimationFrame(() => button.scrollIntoView?.({ block: 'nearest' }))
  }

  const more = count === 1 ? translations.expandCodeByOne : translations.expandCode
  const style = { '--_lines': most } as CSSProperties
  return {
    attributes: isExpanded
      ? undefined
      : { 'data-collapsed': isIncomplete ? 'start' : 'end', style },
    button: (
      <button type="button" data-hardmark="expand" aria-expanded={isExpanded} onClick={toggle}>
        {isExpanded ? translations.collapseCode : more.replace('{count}', String(count))}
      </button>
    ),
  }
}

function countLines(text: string): number {
  let count = 0
  for (let start = 0; start < text.length; count++)
    start = text.indexOf('\n', start) + 1 || Infinity
  return count
}
