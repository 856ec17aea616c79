import type { ReactNode } from 'react'
import { hasInvisible, neededOrInvisible } from '../../base/invisible.js'

/** The marks of one line that get an element each. Any more are their bare labels. */
const maxMarksInLine = 500

/** Puts a visible mark in the place of each character that could hide or reorder a piece of code. */
export function markInvisible(code: string): ReactNode {
  if (!hasInvisible(code)) return code
  const parts: ReactNode[] = []
  let text = ''
  let from = 0
  let marksInLine = 0

  for (const { 1: character, index } of code.matchAll(neededOrInvisible)) {
    if (!character) continue
    const before = code.slice(from, index)
    from = index + character.length
    marksInLine = before.includes('\n') ? 1 : marksInLine + 1
    if (marksInLine > maxMarksInLine) {
      text += `${before}[${labelOf(character)}]`
      continue
    }
    parts.push(
      text + before,
      <span key={index} data-hardmark="invisible">
        {labelOf(character)}
      </span>,
    )
    text = ''
  }
  return (
    <>
      {parts}
      {text + code.slice(from)}
    </>
  )
}

function labelOf(character: string): string {
  return `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`
}
