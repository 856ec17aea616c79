import type { Root } from 'mdast'
import { commonPrefix, isExtensionOf } from '../../base/common-prefix.js'
import { createGrowingScan, type Verdict } from '../../limits/growing-scan.js'
import type { Limits } from '../../limits/limits.js'
import { childrenOf } from '../../markdown/nodes.js'
import type { Parser } from '../../markdown/parser.js'
import { applyLateLabels } from './late-labels.js'
import { firstProvisional } from './provisional.js'
import { createReading, moveCut, rewind, setStreaming, staysHidden } from './reading.js'
import { firstChange, readAroundFaults } from './recovery.js'

/** What the last read has found about the end of its text. */
export interface Reach extends Pick<Verdict, 'isInFence' | 'room' | 'work'> {
  /** Nothing before this offset is still open. */
  cutAt: number
}

export type Reader = ReturnType<typeof createReader>

/**
 * Keeps the markdown tree of a text that changes. Each read parses only from the last cut on, and
 * keeps the nodes before it, so later stages can tell by identity what is settled.
 */
export function createReader(parser: Parser, limits: Limits) {
  const reading = createReading(parser)
  let scan = createGrowingScan(limits, parser.syntaxes)
  let last: { text: string; verdict?: Verdict } = { text: '' }

  /** The text that `scan` has seen, which may be ahead of the last read. */
  let scanned = ''

  function judge(text: string, isStreaming: boolean, isLonger = false): Verdict {
    if (!isLonger && !isExtensionOf(text, scanned))
      scan = createGrowingScan(limits, parser.syntaxes)
    scanned = text
    return scan(text, isStreaming)
  }

  function read(text: string, isStreaming: boolean): Root {
    if (last.verdict && text === last.text && isStreaming === reading.isStreaming)
      return reading.tree
    const replacedAt = isExtensionOf(text, last.text) ? Infinity : commonPrefix(text, last.text)
    const verdict = judge(text, isStreaming, replacedAt === Infinity && scanned === last.text)
    const changedAt = Math.min(replacedAt, firstChange(last.verdict?.faults ?? [], verdict.faults))
    const isStreamed = isStreaming && reading.isStreaming && replacedAt === Infinity
    // The parser sees nothing beyond a block that is past a limit, so no later one changes what is before it.
    const barrier = isStreamed
      ? verdict.faults.findLast(({ start }) => start < changedAt)
      : undefined
    const doubtAt =
      isStreamed && changedAt === Infinity
        ? Infinity
        : firstProvisional(reading.tree, last.text, parser.syntaxes, barrier?.start ?? 0)
    const added = text.slice(last.text.length)
    last = { text, verdict }
    setStreaming(reading, isStreaming)

    if (Math.min(changedAt, doubtAt) < Infinity) rewind(reading, Math.min(changedAt, doubtAt))
    else if (isStreaming && staysHidden(reading, added)) return reading.tree

    readAroundFaults(reading, text, isStreaming, verdict)
    applyLateLabels(reading, text, isStreaming)
    // A block that threw is tried again when it grows.
    if (childrenOf(reading.tree).at(-1)?.type === 'hardmarkRecovered') rewind(reading)
    else moveCut(reading)
    return reading.tree
  }

  return {
    read,
    definitions: reading.definitions,
    /** Whether a longer live text has the faults of the last read, and no others. */
    hasSameFaults: (text: string) =>
      firstChange(last.verdict!.faults, judge(text, true).faults) === Infinity,
    /** The text of the last read, without what is held back. */
    shown: () => reading.shown,
    hides: (added: string) => staysHidden(reading, added),
    reach: (): Reach => ({
      cutAt: reading.cut.point.offset!,
      isInFence: last.verdict!.isInFence,
      work: last.verdict!.work,
      room: reading.shown.length === last.text.length ? last.verdict!.room : 0,
    }),
  }
}
