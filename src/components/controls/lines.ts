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
  hasLineNumbers = false,
): (text: string) => { children: ReactNode; isDone: boolean } {
  let settled = ''
  let settledLines = 0
  let state: unknown
  let groups: ReactNode[] = []
  let pieces: ReactNode[] = []
  let before: ReactNode = null

  function render(by: Highlighter, lines: string): ReturnType<Highlighter> & { count?: number } {
    return hasLineNumbers ? renderNumbered(by, lines, state, settledLines + 1) : by(lines, state)
  }

  function settle(text: string, upTo: number): void {
    const deadline = highlight === plain ? 0 : Date.now() + timeSlice
    do {
      const batchEnd = deadline && text.indexOf('\n', settled.length + batchLength) + 1
      const end = Math.min(batchEnd || upTo, upTo)
      const result = render(highlight, detach(text.slice(settled.length, end)))
      settled = text.slice(0, end)
      settledLines += result.count ?? 0
      state = result.state
      if (pieces.push(result.output) === groupSize) groups.push(group(pieces.splice(0)))
    } while (settled.length < upTo && Date.now() < deadline)
    before = group([...groups, group(pieces)])
  }

  return (text) => {
    const lastLine = text.length < 2 ? 0 : text.lastIndexOf('\n', text.length - 2) + 1
    if (settled.length > lastLine || !isExtensionOf(text, settled)) {
      settled = ''
      settledLines = 0
      state = before = undefined
      groups = []
      pieces = []
    }
    if (settled.length < lastLine) settle(text, lastLine)

    const isDone = settled.length === lastLine
    const rest = text.slice(settled.length)
    return { children: group([before, render(isDone ? highlight : plain, rest).output]), isDone }
  }
}

/** Each line starts with an empty element. The stylesheet draws its number, which so is no part of the text. */
function renderNumbered(highlight: Highlighter, lines: string, start: unknown, first: number) {
  const output: ReactNode[] = []
  let state = start
  for (const line of lines.match(/[^\n]+\n?|\n/g) ?? []) {
    const number = first + output.length
    const mark = createElement('span', {
      'data-hardmark': 'line-number',
      'data-line': number,
      'aria-hidden': true,
    })
    const result = highlight(line, state)
    output.push(createElement(Fragment, { key: number }, mark, result.output))
    state = result.state
  }
  return { output, state, count: output.length }
}

function group(pieces: ReactNode[]): ReactNode {
  // With one child, React would take the fragment for that child, and remount it when a second comes.
  return createElement(Fragment, null, ...pieces, null)
}

/** A slice keeps its whole string alive, and each frame has a string of its own. */
export function detach(slice: string): string {
  return ` ${slice}`.slice(1)
}
