import { markdownLineEnding } from 'micromark-util-character'
import type { TokenizeContext } from 'micromark-util-types'
import { matchAt, restOfLine } from '../../base/lines.js'
import { markdownFence } from '../../limits/fences.js'
import { disguise, type Lens } from '../syntax/disguise.js'
import type { Syntax } from '../syntax/syntax.js'
import { characterOf, codeOf } from '../syntax/tokens.js'

/** A line that is a fence, in any containers. The groups are its run and its language, if it has one. */
const fenceLine = /^[ \t>]*(`{3,}|~{3,})[ \t]*([^\s`~][^`]*)?$/
const mayBeMarkdownFence = /(?:```|~~~)[ \t]*m/i
const run = /`+|~+/y

/** A fence with a language inside a `markdown` fence is content, and so is the line that closes it. */
export const nestedFences: Syntax = {
  name: 'nested fences',
  extend({ source }) {
    if (!mayBeMarkdownFence.test(source)) return undefined

    function makeLens(context: TokenizeContext): Lens | undefined {
      const { offset } = context.now()
      if (!markdownFence.test(restOfLine(source, offset))) return undefined
      const outer = matchAt(run, source, offset)!
      let depth = 0
      let lineEnd = -1
      let isInnerCloser = false

      return (code) => {
        if (code === null) return code
        const at = markdownLineEnding(code) ? context.now().offset : -1
        if (at > lineEnd) {
          lineEnd = at
          const next = depthAfter(depth, restOfLine(source, at + 1), outer)
          isInnerCloser = next < depth
          depth = next
        }
        // The outer fence is shown letters in the line that would close it too early.
        const isInNextLine = isInnerCloser && context.now().offset > lineEnd
        return isInNextLine && characterOf(code) === outer[0] ? codeOf('x') : code
      }
    }
    return { wraps: { codeFenced: (fence) => disguise(fence, makeLens) } }
  },
  mayCutFence(code, text, offset, lastCut) {
    const start = code.position!.start.offset!
    if (!markdownFence.test(restOfLine(text, start))) return true
    const outer = matchAt(run, text, start)!
    // No inner fence is open at a cut, so the count goes on from the line end before the last.
    const body = text.slice(Math.max(start + outer.length, Math.min(lastCut, offset) - 1), offset)
    if (!body.includes(outer)) return true
    return (
      body
        .split('\n')
        .slice(1)
        .reduce((depth, line) => depthAfter(depth, line, outer), 0) === 0
    )
  },
}

/** How many inner fences are open after a line. One with a shorter run could not close the outer. */
function depthAfter(depth: number, line: string, outer: string): number {
  const [, inner, language] = fenceLine.exec(line) ?? []
  if (!inner?.startsWith(outer)) return depth
  return language ? depth + 1 : Math.max(0, depth - 1)
}
