import { createElement, Fragment, type ReactNode } from 'react'
import { isExtensionOf } from '../../base/common-prefix.js'
import { lastLineStart, splitLines } from '../../base/lines.js'
import { markInvisible } from './invisible.js'

/** Renders some lines of a block. `first` is the index of the first of them. */
export type RenderLines = (lines: string, first: number) => ReactNode

/** Settled pieces are closed into groups of this many, which React passes over in one step. */
const groupSize = 16

/**
 * Makes a function from a block's text to its children, which renders each settled line once and
 * leaves its nodes alone. A line is settled if it ends before `limit` and is not the last.
 */
export function createLines(
  hasLineNumbers: boolean,
): (text: string, renderLines?: RenderLines, limit?: number) => ReactNode {
  let settled = ''
  let settledLines = 0
  let groups: ReactNode[] = []
  let pieces: ReactNode[] = []
  let before: ReactNode = null

  return (text, renderLines = markInvisible, limit = Infinity) => {
    const render = (lines: string) =>
      hasLineNumbers
        ? renderNumbered(renderLines, lines, settledLines)
        : renderLines(lines, settledLines)

    const end = Math.min(limit, lastLineStart(text))
    if (settled.length > end || !isExtensionOf(text, settled)) {
      settled = ''
      settledLines = 0
      before = null
      groups = []
      pieces = []
    }
    if (settled.length < end) {
      const lines = detach(text.slice(settled.length, end))
      if (pieces.push(render(lines)) === groupSize) groups.push(group(pieces.splice(0)))
      before = group([...groups, group(pieces)])
      settled = text.slice(0, end)
      settledLines += splitLines(lines).length
    }
    // With the nodes of the line above, a new line would count as a layout shift.
    return group([before, createElement(Fragment, { key: settledLines }, render(text.slice(end)))])
  }
}

/** Each line starts with an empty element. The stylesheet draws its number, which so is no part of the text. */
function renderNumbered(renderLines: RenderLines, lines: string, first: number): ReactNode {
  return splitLines(lines).map((line, index) => {
    const number = first + index + 1
    const mark = createElement('span', {
      'data-hardmark': 'line-number',
      'data-line': number,
      'aria-hidden': true,
    })
    return createElement(Fragment, { key: number }, mark, renderLines(line, first + index))
  })
}

function group(pieces: ReactNode[]): ReactNode {
  // With one child, React would take the fragment for that child, and remount it when a second comes.
  return createElement(Fragment, null, ...pieces, null)
}

/** A slice keeps its whole string alive, and each frame has a string of its own. */
export function detach(slice: string): string {
  return ` ${slice}`.slice(1)
}
