import { commonPrefix, isExtensionOf } from '../../base/common-prefix.js'
import { stepsBetween, type Progress } from '../../limits/scan.js'
import { advance, childrenOf } from '../../markdown/nodes.js'
import type { AnyNode, Recovered } from '../../markdown/nodes.js'
import { findRootCut } from './block-cut.js'
import { breaksCut, isAfter, rootCut, type Cut } from './cut.js'
import { findCut } from './find-cut.js'
import { lengthToReparse } from './late-labels.js'
import type { IncrementalParser } from './incremental-parser.js'
import { staysHidden } from './parse-state.js'

// Each token parses all the text since the last cut, so a stream with no cut would take quadratic time.
// Once a token costs too much, that text is shown plain. Where the parser has its own cut depends on
// how the text was chunked, and the output must not. So this module looks for a cut of its own, at
// lengths that depend only on the text.

/** The steps that one token may cost the parser: those of 12,000 plain characters. */
const maxSteps = 600_000
/** Each token passes over the definitions, and over unbalanced HTML. Past so many nodes, nothing counts as a cut. */
const maxLiveNodes = 2000
/** New definitions may have so many characters before them parsed again, between two checks. */
const maxReparsed = 12_000

/** Characters between two checks. */
const interval = 512
/** After a stall, the next check comes one character later for so many steps. That keeps the total linear. */
const stepsPerWait = 200
/** Checks to which an edit can go back. After an earlier edit, the text is checked from its start. */
const keptChecks = 8

const nowhere: Progress = { offset: 0, work: 0, marks: 0 }
const first = {
  /** The length of the text that was checked, and of the next. */
  at: 0,
  next: interval,
  cut: rootCut({ type: 'root', children: [] }, 0),
  /** How far the scan was at this check, and when that cut was found. */
  scan: nowhere,
  scanAtCut: nowhere,
  /** The steps for the text in this top-level block that made the parser fall back to an earlier cut. */
  stepsAgain: 0,
  isStalled: false,
}

type Checkpoint = typeof first

/**
 * Makes a function that checks a live text. `plain` is the end that must be shown as plain text, if
 * any, and `room` is the number of characters until the next check.
 */
export function watchStalls(
  incremental: IncrementalParser,
  countLiveNodes: (blocks: readonly AnyNode[]) => number,
) {
  let checks = [first]
  let seen = ''
  let plain: Recovered | undefined

  return (text: string) => {
    if (!isExtensionOf(text, seen)) {
      const same = commonPrefix(text, seen)
      checks = checks.filter(({ at }) => at <= same)
      plain = undefined
    }
    seen = text

    let last = checks.at(-1) ?? first
    while (last.next <= text.length) {
      last = check(text.slice(0, last.next), last)
      checks = [...checks.slice(1 - keptChecks), last]
    }
    plain = last.isStalled ? plainFrom(last.cut, text, plain) : undefined
    return { plain, room: last.next - 1 - text.length }
  }

  function check(text: string, previous: Checkpoint): Checkpoint {
    const blocks = childrenOf(incremental.parse(text, true))
    const { tree, shown, parser, definitions } = incremental.state
    const scan = incremental.scanResult()
    const rest = text.slice(previous.cut.point.offset)
    const wider = findCut(tree, shown, parser)
    const goesBack = breaksCut(isAfter(wider, previous.cut) ? wider : previous.cut, rest, parser)
    const earlier = isAfter(findRootCut(tree, shown), previous.cut) ? 0 : previous.stepsAgain
    const stepsAgain = earlier + (goesBack ? stepsBetween(previous.scan, scan, 0) : 0)

    const reachesBack =
      lengthToReparse(blocks, text, definitions.labelsFrom(previous.at - interval)) > maxReparsed ||
      countLiveNodes(blocks) > maxLiveNodes
    const found = reachesBack ? previous.cut : findCut(tree, shown, parser, previous.cut)
    const { cut, scanAtCut } = isAfter(found, previous.cut)
      ? { cut: found, scanAtCut: scan }
      : previous

    const steps = stepsAgain + stepsBetween(scanAtCut, scan, cut.context.length)
    const isStalled = steps > maxSteps && !needsNoParser(text.slice(cut.point.offset))
    const next = text.length + (isStalled ? Math.ceil(steps / stepsPerWait) : interval)
    return { at: text.length, next, cut, scan, scanAtCut, stepsAgain, isStalled }
  }

  function needsNoParser(uncut: string): boolean {
    const { state } = incremental
    if (childrenOf(state.tree).at(-1)?.type === 'hardmarkRecovered') return true
    if (incremental.scanResult().isInFence) return incremental.findTip()?.take(uncut) !== undefined
    return staysHidden(state, uncut.slice(-interval))
  }
}

/** `old` is that of a shorter text, whose lines need not be counted again. */
function plainFrom({ point }: Cut, text: string, old: Recovered | undefined): Recovered {
  const known = old?.position!.start === point ? old.position!.end : point
  const position = { start: point, end: advance(known, text.slice(known.offset)) }
  return { type: 'hardmarkRecovered', value: text.slice(point.offset), fault: undefined, position }
}
