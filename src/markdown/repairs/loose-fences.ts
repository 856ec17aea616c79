import { markdownSpace } from 'micromark-util-character'
import type { Construct, State, Token, TokenizeContext } from 'micromark-util-types'
import { matchAt, restOfLine, startOfLine } from '../../base/lines.js'
import type { Syntax } from '../syntax/syntax.js'

/** A fence that may be in an item: it is indented, or follows the item's marker. */
const indentedFence = /(?:^|\n)[-+*\d.) ]* (?:```|~~~)/
/** What may stand before such a fence in its line. In a quote, or after a tab, it is left alone. */
const itemPrefix = /^[-+*\d.) ]+$/
const itemStart = /^ *(?:[-+*]|\d+[.)])(?: |$)/
const heading = /^ *#{1,6}(?: |$)/
/** The opening line, and the blank ones after it. */
const upToBody = /.*\n(?: *\n)*/y

interface Fence {
  run: string
  /** The column of its run, from 0. */
  column: number
  /** The indent of its first line of content, if that is less than its own. It is then that of all. */
  bodyIndent: number | undefined
}

/** A fence in a list item keeps a body that is less indented than the item. */
export const looseFences: Syntax = {
  name: 'loose fences',
  extend({ source }) {
    const hasFence = source.includes('```') || source.includes('~~~')
    if (!hasFence || !indentedFence.test(source)) return undefined
    return { wraps: { list: (list) => keepingFence(list, source) } }
  },
  // The line after a cut is read as the first of the body, so it must say the same as the real one.
  mayCutFence(code, text, offset) {
    const fence = describeFence(text, code.position!.start.offset!)
    if (!fence) return true
    const line = restOfLine(text, offset)
    if (fence.bodyIndent === undefined) return indentOf(line) >= fence.column
    return indentOf(line) === fence.bodyIndent && /^ *\p{L}/u.test(line)
  },
}

function keepingFence(list: Construct, source: string): Construct {
  let open: { token: Token; fence: Fence | undefined } | undefined

  /** The fence that the line before has left open. The document's last chunk of flow knows its parser. */
  function findFence({ events }: TokenizeContext): Fence | undefined {
    const flow = events.findLast(([, { type }]) => type === 'chunkFlow')?.[1]._tokenizer
    if (!flow?.currentConstruct?.name?.endsWith('codeFenced')) return undefined
    if (!open || open.token.end) {
      const token = flow.events.findLast(([, { type }]) => type === 'codeFenced')?.[1]
      open = token && { token, fence: describeFence(source, token.start.offset) }
    }
    return open && !open.token.end ? open.fence : undefined
  }

  return {
    ...list,
    continuation: {
      tokenize(effects, ok, nok) {
        const fence = findFence(this)
        const { offset, column } = this.now()
        const indent = fence && indentToSkip(fence, source, offset - column + 1)
        if (indent === undefined) return list.continuation!.tokenize.call(this, effects, ok, nok)

        const skipsMore: State = (code) => {
          if (markdownSpace(code) && this.now().column <= indent) {
            effects.consume(code)
            return skipsMore
          }
          effects.exit('listItemIndent')
          return ok(code)
        }
        return (code) => {
          this.containerState!._closeFlow = undefined
          if (!markdownSpace(code) || column > indent) return ok(code)
          effects.enter('listItemIndent')
          return skipsMore(code)
        }
      },
    },
  }
}

function describeFence(text: string, start: number): Fence | undefined {
  const prefix = startOfLine(text, start)
  if (!itemPrefix.test(prefix)) return undefined
  const opening = restOfLine(text, start)
  const run = /^(`+|~+)/.exec(opening)![0]
  const skipped = matchAt(upToBody, text, start)
  const first = skipped ? restOfLine(text, start + skipped.length) : ''
  // An empty fence with no language may be followed by the next item.
  const isNextItem = opening.trimEnd() === run && itemStart.test(first)
  const isLoose = /^ *\S/.test(first) && indentOf(first) < prefix.length && !isNextItem
  return { run, column: prefix.length, bodyIndent: isLoose ? indentOf(first) : undefined }
}

/** How much of a line is indent, if it belongs to the fence whatever its list would say. */
function indentToSkip(
  { run, column, bodyIndent }: Fence,
  source: string,
  lineStart: number,
): number | undefined {
  const line = restOfLine(source, lineStart)
  const indent = indentOf(line)
  const text = line.slice(indent).trimEnd()
  const isCloser = text.startsWith(run) && !text.replaceAll(run[0]!, '')
  if (isCloser) return indent <= column ? indent : undefined
  if (bodyIndent !== undefined) return bodyIndent
  if (indent >= column || !/^\S/.test(text)) return undefined

  // In a body that started well, a line that starts a block, or follows a blank one, has left the item.
  const followsBlank = !startOfLine(source, lineStart - 1).trim()
  const startsBlock = itemStart.test(line) || heading.test(line) || text.startsWith(run)
  return followsBlank || startsBlock ? undefined : indent
}

function indentOf(line: string): number {
  return line.search(/[^ ]|$/)
}
