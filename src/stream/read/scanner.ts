import { pastLimit, type Recovery } from '../../markdown/limits/limits.js'
import { endBlock, scanLine } from '../../markdown/limits/scan.js'
import { createState, type State } from '../../markdown/limits/state.js'
import type { Pipeline } from '../../markdown/pipeline.js'
import { closerOfTag } from '../../markdown/tags/options.js'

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

/** Makes the limits' scan for a text that grows. Each call reads only from the last line on. */
export function createScanner({
  limits,
  tags,
  math,
}: Pick<Pipeline, 'limits' | 'tags' | 'math'>): (text: string) => Scan {
  const saved = createState(true)
  const starts: number[] = []
  let settledStarts = 0

  function read(state: State, line: string): void {
    const { block, opaque } = state
    scanLine(state, line, limits)
    // A custom tag starts no block of HTML, and a literal one hides what follows until it is closed.
    const closer = state.fence && state.isCode ? undefined : closerOfTag(line, tags)
    if (closer && state.opaque !== closer && (opaque || state.opaque.length > 1)) state.doubt = true
    if (closer !== undefined && !opaque && state.opaque.length < 2) state.opaque = closer
    if (math && !state.fence) {
      state.work += (line.split(math.opener).length - 1) * formulaDelimiter
      if (state.work > limits.maxMessageWork) state.reason ??= 'maxMessageWork'
    }
    if (state.block === block) return
    starts.push(state.block.offset)
    // The reader gives the parser a few blocks at a time, so earlier lines cost it nothing.
    state.lines = 0
  }

  return (text) => {
    if (text.length > limits.maxLength) {
      return {
        faults: [pastLimit(limits, 'maxLength', 0, text.length)],
        starts: [],
        isInFence: false,
      }
    }
    starts.length = settledStarts
    for (let end; (end = text.indexOf('\n', saved.offset)) >= 0;)
      read(saved, text.slice(saved.offset, end))
    settledStarts = starts.length

    // The last line may grow, so it is read into a copy.
    const state: State = { ...saved, labels: Object.create(saved.labels) }
    read(state, text.slice(saved.offset))
    endBlock(state, text.length, limits)
    return { faults: state.faults, starts, isInFence: Boolean(state.fence && state.isCode) }
  }
}
