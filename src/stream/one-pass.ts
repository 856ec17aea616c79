import { createGrowingScan } from '../limits/growing-scan.js'
import type { Recovery } from '../limits/limits.js'
import { swapStandIns, withStandIns } from '../limits/stand-ins.js'
import { origin, type AnyNode } from '../markdown/nodes.js'
import type { Pipeline } from '../markdown/pipeline.js'
import type { Stages } from '../markdown/stages/stages.js'
import type { Frame } from './frame.js'
import { liveOffset } from './live-offset.js'
import type { Source } from './source.js'
import { parseTail } from './tail/parse-tail.js'

/** Runs the stages once on a finished message. Gives nothing if a block is plain text, or a stage throws. */
export function onePass(
  stages: Stages,
  blocks: readonly AnyNode[],
  { written, relocate }: Source,
  idPrefix: string,
): Frame | undefined {
  if (blocks.some(({ type }) => type === 'hardmarkRecovered')) return undefined
  try {
    const part = { source: written, start: origin, hasFooter: true, idPrefix }
    const { tree, blocked, hasFragmentLink } = stages.run(blocks.map(relocate), part)
    return { tree, parts: [{ blocked, faults: [] }], hasFragmentLink, live: -1 }
  } catch {
    return undefined
  }
}

/**
 * A plugin's parser that changes the text gives positions that are not the message's, so nothing of
 * an earlier frame can be reused. It gets all the text each time, and the end is mended after it.
 */
export function passThroughOwnParser(
  pipeline: Pipeline,
  text: string,
  isStreaming: boolean,
  idPrefix: string,
): Frame {
  const { parser, stages } = pipeline
  const faults = findFaultsAtOnce(pipeline, text)
  const source = withStandIns(text, faults)
  let live = -1
  const { children } = parser.throughPlugins(source, (changed) => {
    if (!isStreaming) return parser.parseAlone(changed)
    const parse: typeof parser.parse = (it, options, rules) =>
      parser.parseAlone(it, { end: 'window', isStreaming, ...options }, rules)
    const { tree } = parseTail(changed, parse, parser.streaming)
    live = liveOffset(tree, changed)
    return tree
  })
  const part = { source, start: origin, hasFooter: true, idPrefix }
  const { tree, blocked, hasFragmentLink } = stages.run(children, part)
  swapStandIns(tree, text, faults)
  return { tree, parts: [{ blocked, faults }], hasFragmentLink, live }
}

/** The blocks that are past a limit if the parser is given the text in one piece. */
export function findFaultsAtOnce({ limits, parser }: Pipeline, text: string): readonly Recovery[] {
  return createGrowingScan(limits, parser.lineRules, true)(text, false).faults
}
