import { VFile } from 'vfile'
import { createGrowingScan } from '../limits/growing-scan.js'
import type { Recovery } from '../limits/limits.js'
import { swapStandIns, withStandIns } from '../limits/stand-ins.js'
import { origin, type AnyNode } from '../markdown/nodes.js'
import type { Pipeline } from '../markdown/pipeline.js'
import type { Output, Stages } from '../markdown/stages/stages.js'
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
 * Parses all of a text, for one pass of the stages that reuses nothing. That is for async plugins, and
 * for a plugin's parser that changes the text or its file. The end is mended after such a parser.
 */
export function readWhole(
  pipeline: Pipeline,
  text: string,
  isStreaming: boolean,
  idPrefix: string,
) {
  const { parser } = pipeline
  const faults = findFaultsAtOnce(pipeline, text)
  const source = withStandIns(text, faults)
  const file = new VFile(source)
  let live = -1
  const { children } = parser.throughPlugins(file, (changed) => {
    if (!isStreaming) return parser.parseAlone(changed)
    const parse: typeof parser.parse = (it, options, rules) =>
      parser.parseAlone(it, { end: 'window', isStreaming, ...options }, rules)
    const { tree } = parseTail(changed, parse, parser.streaming)
    live = liveOffset(tree, changed)
    return tree
  })

  function toFrame({ tree, blocked, hasFragmentLink }: Output): Frame {
    swapStandIns(tree, text, faults)
    return { tree, parts: [{ blocked, faults }], hasFragmentLink, live }
  }
  const part = { source, file, start: origin, hasFooter: true, idPrefix }
  return { blocks: children, part, toFrame }
}

/** The blocks that are past a limit if the parser is given the text in one piece. */
export function findFaultsAtOnce({ limits, parser }: Pipeline, text: string): readonly Recovery[] {
  return createGrowingScan(limits, parser.lineRules, true)(text, false).faults
}
