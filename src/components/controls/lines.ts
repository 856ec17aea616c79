import { createElement, Fragment, type ReactNode } from 'react'
import { isExtensionOf } from '../../base/common-prefix.js'
import { markInvisible } from './invisible.js'

/** Renders whole lines. `state` is what it gave for the lines before them. */
export type Highlighter = (lines: string, state: unknown) => { output: ReactNode; state: unknown }

const plain: Highlighter = (lines, state) => ({ output: markInvisible(lines), state })

/** Settled pieces are closed into groups of this many, which React passes over in one step. */
const groupSize = 16
/** Highlighting stops for this render after so many milliseconds, and checks at each batch of text. */
const timeSlice = 40
const batchLength = 500

/**
 * Makes a function from a block's text to its children, which renders each settled line once and
 * leaves its nodes alone. `isDone` is false if some lines are still plain for lack of time.
 */
export function createLines(
  highlight = plain,
): (text: string) => { children: ReactNode; isDone: boolean } {
  let settled = ''
  let state: unknown
  let groups: ReactNode[] = []
  let pieces: ReactNode[] = []
  let before: ReactNode = null

  function settle(text: string, upTo: number): void {
    const deadline = highlight === plain ? 0 : Date.now() + timeSlice
    do {
      const batchEnd = deadline && text.indexOf('\n', settled.length + batchLength) + 1
      const end = Math.min(batchEnd || upTo, upTo)
      const result = highlight(detach(text.slice(settled.length, end)), state)
      settled = text.slice(0, end)
      state = result.state
      if (pieces.push(result.output) === groupSize) groups.push(group(pieces.splice(0)))
    } while (settled.length < upTo && Date.now() < deadline)
    before = group([...groups, group(pieces)])
  }

  return (text) => {
    const lastLine = text.length < 2 ? 0 : text.lastIndexOf('\n', text.length - 2) + 1
    if (settled.length > lastLine || !isExtensionOf(text, settled)) {
      settled = ''
      state = before = undefined
      groups = []
      pieces = []
    }
    if (settled.length < lastLine) settle(text, lastLine)

    const isDone = settled.length === lastLine
    const rest = text.slice(settled.length)
    return { children: group([before, (isDone ? highlight : plain)(rest, state).output]), isDone }
  }
}

function group(pieces: ReactNode[]): ReactNode {
  // With one child, React would take the fragment for that child, and remount it when a second comes.
  return createElement(Fragment, null, ...pieces, null)
}

/** A slice keeps its whole string alive, and each frame has a string of its own. */
export function detach(slice: string): string {
  return ` ${slice}`.slice(1)
}
