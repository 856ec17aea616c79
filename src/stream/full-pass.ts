import type { Element, Parents, RootContent } from 'hast'
import { createGrowingScan } from '../limits/growing-scan.js'
import type { Recovery } from '../limits/limits.js'
import { swapStandIns, withStandIns } from '../limits/stand-ins.js'
import { endOf, origin, startOf, type AnyNode } from '../markdown/nodes.js'
import type { Pipeline } from '../markdown/pipeline.js'
import type { Stages } from '../markdown/stages/stages.js'
import type { Segment } from './convert/segment.js'
import type { Frame } from './frame.js'
import { liveOffset } from './live-offset.js'
import type { Source } from './source.js'
import { parseTail } from './tail/parse-tail.js'

/** Elements in which a block of plain text may stand. */
const container = /^(article|aside|blockquote|details|div|section)$/

/**
 * Runs the stages once on a finished message, as a caller's plugins may read all of it. The segments
 * that show `plain` are kept from them, and are then put back. Gives nothing if a stage throws.
 */
export function fullPass(
  stages: Stages,
  blocks: readonly AnyNode[],
  plain: readonly Segment[],
  { written, relocate }: Source,
  idPrefix: string,
): Frame | undefined {
  const left = new Set<AnyNode>(plain.flatMap(({ source }) => source.children))
  const others = blocks.filter((block) => !left.has(block)).map(relocate)
  try {
    const part = { source: written, start: origin, hasFooter: true, idPrefix }
    const { tree, blocked, hasFragmentLink } = stages.run(others, part)
    for (const segment of plain) insert(relocate(segment.tree.children[0] as Element), tree)
    const faults = plain.flatMap((segment) => segment.faults)
    return { tree, parts: [{ blocked, faults }], hasFragmentLink, live: -1 }
  } catch {
    return undefined
  }
}

/** Puts an element where its position belongs. */
function insert(element: Element, { children }: Parents): void {
  const index = children.findLastIndex((child) => firstOffset(child) < startOf(element))
  const before = children[index]
  const mayHold = before?.type === 'element' && container.test(before.tagName)
  if (mayHold && !(before.position && endOf(before) <= startOf(element)))
    return insert(element, before)
  const lineBreak = { type: 'text', value: '\n' } as const
  if (before) children.splice(index + 1, 0, lineBreak, element)
  else children.unshift(element, ...(children.length > 0 ? [lineBreak] : []))
}

/** What a plugin makes has no position, but its content may. The footnotes are always last. */
function firstOffset(node: RootContent): number {
  if (node.position) return startOf(node)
  if (node.type !== 'element' || 'dataFootnotes' in node.properties) return Infinity
  return node.children.reduce((first, child) => Math.min(first, firstOffset(child)), Infinity)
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
      parser.parseAlone(it, { mayGrow: true, isStreaming, ...options }, rules)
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
