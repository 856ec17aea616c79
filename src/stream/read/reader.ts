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

/**
 * Keeps the markdown tree of a text that changes. Each read parses only from the last cut on, and
 * keeps the nodes before it, so later stages can tell by identity what is settled.
 */
export function createReader(parser: Parser, limits: Limits) {
  const reading = createReading(parser)
  let scan = createGrowingScan(limits, parser.syntaxes)
  let last: { text: string; verdict?: Verdict } = { text: '' }

  function read(text: string, isStreaming: boolean): Root {
    const replacedAt = isExtensionOf(text, last.text) ? Infinity : commonPrefix(text, last.text)
    if (replacedAt < Infinity) scan = createGrowingScan(limits, parser.syntaxes)
    const verdict = scan(text, isStreaming)
    const changedAt = Math.min(replacedAt, firstChange(last.verdict?.faults ?? [], verdict.faults))
    const isOnlyStreamed = isStreaming && reading.isStreaming && changedAt === Infinity
    const doubtAt = isOnlyStreamed
      ? Infinity
      : firstProvisional(reading.tree, last.text, parser.syntaxes)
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
    isInFence: () => Boolean(last.verdict?.isInFence),
  }
}
