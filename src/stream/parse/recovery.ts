import { commonPrefix } from '../../base/common-prefix.js'
import type { ScanResult } from '../../limits/growing-scan.js'
import type { Recovery } from '../../limits/limits.js'
import { thrown } from '../../limits/thrown.js'
import { SourceChanged, type Parse } from '../../markdown/parser.js'
import { addRecovered, parseInWindows, rewind, type ParseState } from './parse-state.js'

/** Reads to the end of `text`. Blocks past a limit, and those on which the parser throws, stay plain. */
export function parseAroundFaults(
  state: ParseState,
  text: string,
  isStreaming: boolean,
  { faults, starts }: ScanResult,
): void {
  const passed = faults.findLastIndex(({ start }) => start < state.cut.point.offset!) + 1
  /** The faults still to come, as a stack: the nearest is on top. */
  const ahead = faults.slice(passed).reverse()

  for (;;) {
    const fault = ahead.at(-1)
    const end = fault?.start ?? text.length
    try {
      parseInWindows(state, text.slice(0, end), isStreaming && !fault)
    } catch (error) {
      if (error instanceof SourceChanged) throw error
      const { path, point } = state.cut
      if (path.length > 1 || point.offset! > end) rewind(state)
      const from = state.cut.point.offset!
      if (from === end) throw error

      const bounds = [from, ...starts.filter((start) => start > from && start < end), end]
      const found = findThrowing(text, bounds, state.parser.parse)
      // If no block throws alone, the fault is in all of them together.
      if (found.length === 0) found.push(thrown(error, from, end))
      for (const one of found.reverse()) ahead.push(one)
      continue
    }
    if (!fault) return
    addRecovered(state, text, fault)
    ahead.pop()
  }
}

/** The first offset at which two lists of faults make the text read differently. */
export function firstChange(before: readonly Recovery[], after: readonly Recovery[]): number {
  for (let index = commonPrefix(before, after); ; index++) {
    const [old, fresh] = [before[index], after[index]]
    if (!old || !fresh) return (old ?? fresh)?.start ?? Infinity
    if (old.start !== fresh.start) return Math.min(old.start, fresh.start)
    if (old.end !== fresh.end || old.reason !== fresh.reason) return old.start + 1
  }
}

/** Parses each block alone, to find the ones on which the parser throws. */
function findThrowing(text: string, bounds: readonly number[], parse: Parse): Recovery[] {
  return bounds.slice(1).flatMap((end, index) => {
    const start = bounds[index]!
    try {
      parse(`\n${text.slice(start, end)}`)
      return []
    } catch (error) {
      if (error instanceof SourceChanged) throw error
      return [thrown(error, start, end)]
    }
  })
}
