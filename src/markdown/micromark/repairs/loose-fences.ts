import { markdownSpace } from 'micromark-util-character'
import type { Code, Construct, Point, Token, TokenizeContext } from 'micromark-util-types'
import { matchAt, restOfLine, startOfLine } from '../../../base/lines.js'
import { closingRun, fenceSign, isItemPrefix, openingRun } from '../../../lines/line.js'
import { itemMarker } from '../../../lines/markers.js'
import { startOf } from '../../nodes.js'
import type { Syntax } from '../../syntax/syntax.js'
import type { Place } from '../rule.js'
import { choose, nothing, run as runConstruct, takeWhile, toConstruct, token } from '../steps.js'

const itemStart = new RegExp(`^ *${itemMarker}(?: |$)`)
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
  sign: new RegExp(` (?:${fenceSign.source})`),
  rules: [{ changes: 'list', wrap: keepingFences }],
  streaming: {
    // The line after a cut is read as the first of the body, so it must say the same as the real one.
    mayCutFence(code, text, offset) {
      const fence = describeFence(text, startOf(code))
      if (!fence) return true
      const line = restOfLine(text, offset)
      if (fence.bodyIndent === undefined) return indentOf(line) >= fence.column
      return indentOf(line) === fence.bodyIndent && /^ *\p{L}/u.test(line)
    },
  },
}

/** An item goes on at a line that belongs to its fence, however little that is indented. */
function keepingFences(list: Construct): Construct {
  const step = choose((place, code) => {
    const indent = findIndent(place)
    if (indent === undefined) return runConstruct(list.continuation!)
    place.context.containerState!._closeFlow = undefined
    const isIndent = (it: Code, { column }: Point) => markdownSpace(it) && column <= indent
    return isIndent(code, place.context.now())
      ? token('listItemIndent', takeWhile(isIndent))
      : nothing
  })
  return { ...list, continuation: toConstruct(step) }
}

/** The last fence that each tokenizer has opened. */
const openFences = new WeakMap<TokenizeContext, { token: Token; fence: Fence | undefined }>()

function findIndent({ context, source, offset }: Place): number | undefined {
  // The document's last chunk of flow knows the tokenizer of the blocks in it.
  const flow = context.events.findLast(([, { type }]) => type === 'chunkFlow')?.[1]._tokenizer
  if (!flow?.currentConstruct?.name?.endsWith('codeFenced')) return undefined
  if (!openFences.has(flow) || openFences.get(flow)!.token.end) {
    const last = flow.events.findLast(([, { type }]) => type === 'codeFenced')?.[1]
    if (!last || last.end) return undefined
    openFences.set(flow, { token: last, fence: describeFence(source, last.start.offset) })
  }
  const { fence } = openFences.get(flow)!
  return fence && indentToSkip(fence, source, offset - context.now().column + 1)
}

/** In a quote, or after a tab, a fence is left alone. */
function describeFence(text: string, start: number): Fence | undefined {
  const prefix = startOfLine(text, start)
  if (!prefix || !isItemPrefix(prefix)) return undefined
  const opening = restOfLine(text, start)
  const run = openingRun(opening)!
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
  if (closingRun(text)?.startsWith(run)) return indent <= column ? indent : undefined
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
