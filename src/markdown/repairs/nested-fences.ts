import { restOfLine } from '../../base/lines.js'
import { closingRun, markdownFence, openingRun, withoutMargin } from '../../lines/line.js'
import type { Place, ReadLine } from '../micromark/rule.js'
import { readLinesAs } from '../micromark/shapes.js'
import { startOf } from '../nodes.js'
import type { Syntax } from '../syntax/syntax.js'

/** A fence with a language inside a `markdown` fence is content, and so is the line that closes it. */
export const nestedFences: Syntax = {
  sign: /[`~][ \t]*m(?:d|arkdown)/i,
  rules: [readLinesAs('codeFenced', hideInnerClosers)],
  streaming: {
    mayCutFence(code, text, offset, lastCut) {
      const outer = markdownRunAt(text, startOf(code))
      if (!outer) return true
      // No inner fence is open at a cut, so the count goes on from the line end before the last.
      const from = Math.max(startOf(code), Math.min(lastCut, offset) - 1)
      const [, ...lines] = text.slice(from, offset).split('\n')
      return lines.reduce((depth, line) => depthAfter(depth, line, outer), 0) === 0
    },
  },
}

/** The outer fence is shown letters in each line that would close it too early. */
function hideInnerClosers(place: Place): ReadLine | undefined {
  const outer = markdownRunAt(place.source, place.offset)
  if (!outer) return undefined
  let depth = 0
  return (line, offset) => {
    const before = depth
    if (offset > place.offset) depth = depthAfter(depth, line, outer)
    return depth < before ? line.replaceAll(outer[0]!, 'x') : line
  }
}

function markdownRunAt(text: string, offset: number): string | undefined {
  const line = restOfLine(text, offset)
  return markdownFence.test(line) ? openingRun(line) : undefined
}

/** How many inner fences are open after a line. One with a shorter run could not close the outer. */
function depthAfter(depth: number, line: string, outer: string): number {
  const rest = withoutMargin(line)
  if (!rest.startsWith(outer)) return depth
  if (closingRun(rest)) return Math.max(0, depth - 1)
  const hasLanguage = /^[ \t]*[^\s`~][^`]*$/.test(rest.slice(openingRun(rest)?.length))
  return hasLanguage ? depth + 1 : depth
}
