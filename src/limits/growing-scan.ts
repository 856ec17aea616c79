import { pastLimit, type Recovery } from './limits.js'
import { endBlock, scanLine } from './scan.js'
import { createState, type State } from './state.js'
import type { Pipeline } from '../markdown/pipeline.js'
import { closerOfTag } from '../markdown/tags/options.js'

export interface Scan {
  /** The blocks that are past a limit, in order. */
  faults: readonly Recovery[]
  /** Where each top-level block or list item starts. */
  starts: readonly number[]
  /** Whether the text ends in a fence, where more lines cost nothing. */
  isInFence: boolean
}

/** Steps for each `$` or opening bracket of a formula, which is typeset and becomes a dozen elements. */
const formulaDelimiter = 5000
/**
 * The share of the message's budget that is left after a block was too much work. That block was
 * parsed for each token until then, so the next must not get as far.
 */
const budgetLeft = 0.02
/** A growing line is tried at this length and each double of it. Once past a limit, it stays so. */
const firstTry = 1024

/** Makes the limits' scan for a text that grows. Each call reads only from the last line on. */
export function createScanner({
  limits,
  tags,
  math,
}: Pipeline): (text: string, isStreaming: boolean) => Scan {
  const saved = createState(true)
  const starts: number[] = []
  let settledStarts = 0
  let tried: { length: number; past?: State } = { length: firstTry }

  function read(state: State, line: string): State {
    const { block, opaque, reason } = state
    scanLine(state, line, limits)

    // A custom tag starts no block of HTML, and a literal one hides what follows until it is closed.
    const closer = state.fence && state.isCode ? undefined : closerOfTag(line, tags)
    if (closer && state.opaque !== closer && (opaque || state.opaque.length > 1)) state.doubt = true
    if (closer !== undefined && !opaque && state.opaque.length < 2) state.opaque = closer

    if (state.block !== block) {
      starts.push(state.block.offset)
      // The reader gives the parser a few blocks at a time, so earlier lines cost it nothing.
      state.lines = 0
      const charge = reason?.endsWith('Work')
        ? limits.maxMessageWork * (1 - budgetLeft) - state.block.work
        : 0
      if (charge > 0 && charge < Infinity) {
        state.work += charge
        state.block.work += charge
      }
    }
    if (math && !state.fence) state.work += (line.split(math.opener).length - 1) * formulaDelimiter
    if (state.work > limits.maxMessageWork) state.reason ??= 'maxMessageWork'
    return state
  }

  /** The last line may grow, so it is read into a copy. */
  function readLast(line: string): State {
    starts.length = settledStarts
    return read({ ...saved, labels: Object.create(saved.labels) }, line)
  }

  return (text, isStreaming) => {
    if (text.length > limits.maxLength) {
      return {
        faults: [pastLimit(limits, 'maxLength', 0, text.length)],
        starts: [],
        isInFence: false,
      }
    }
    for (let end; (end = text.indexOf('\n', saved.offset)) >= 0; tried = { length: firstTry }) {
      starts.length = settledStarts
      read(saved, text.slice(saved.offset, end))
      settledStarts = starts.length
    }

    const line = text.slice(saved.offset)
    for (; isStreaming && !tried.past && tried.length <= line.length; tried.length *= 2) {
      const state = readLast(line.slice(0, tried.length))
      if (state.reason) tried.past = state
    }
    const state = isStreaming && tried.past ? { ...tried.past } : readLast(line)
    endBlock(state, text.length, limits)
    return { faults: state.faults, starts, isInFence: Boolean(state.fence && state.isCode) }
  }
}
