import { isExtensionOf } from '../base/common-prefix.js'
import { createGrowingScan } from '../limits/growing-scan.js'
import { findFaults } from '../limits/scan.js'
import { advance, childrenOf, origin, startOf, type AnyNode } from '../markdown/nodes.js'
import type { Pipeline } from '../markdown/pipeline.js'
import { createConverter } from './convert/converter.js'
import { createGrouper } from './convert/groups.js'
import { measureLiveGroup } from './convert/live-size.js'
import { standsAlone } from './convert/segment.js'
import type { Frame } from './frame.js'
import { liveOffset } from './live-offset.js'
import { createReader } from './read/reader.js'
import { watchStalls } from './read/stall.js'
import { followTip, type Follow } from './tip/follow.js'

/** Parsing fewer characters than this costs less than one more read. */
const maxSkipped = 200
/** micromark is quadratic in lines, but up to this many it is faster without windows. */
const maxLinesAtOnce = 200

/** Makes the frames of one message, each by the shortest way from the last. */
export function createFrames({ parser, stages, limits }: Pipeline, idPrefix: string) {
  const reader = createReader(parser, limits)
  const findGroup = createGrouper(stages, reader.definitions)
  const findStall = watchStalls(reader, parser, (blocks, from) =>
    measureLiveGroup(findGroup, blocks, from),
  )
  const convert = createConverter(stages, reader.definitions, findGroup, idPrefix)
  let last: { text: string; frame: Frame } | undefined
  /** The length of the last live text that was read, and how to go on from it without the reader. */
  let tip: { from: number; follow: Follow } | undefined

  return (text: string, isStreaming: boolean): Frame => {
    if (tip && !isExtensionOf(text, last!.text)) tip = undefined
    const frame = (isStreaming && grownFrame(text)) || readFrame(text, isStreaming)
    last = { text, frame }
    return frame
  }

  function grownFrame(text: string): Frame | undefined {
    const grown = tip?.follow(text)
    if (!grown) return undefined
    if ('tree' in grown) return { ...last!.frame, ...grown }
    return frameOf(grown.blocks.children, text, grown.live)
  }

  function readFrame(text: string, isStreaming: boolean): Frame {
    // The reader catches up on text that it need not parse, before it meets some that it must.
    if (tip && last!.text.length - tip.from > maxSkipped) reader.read(last!.text, true)
    tip = undefined
    if (isStreaming) return liveFrame(text)
    // A message that is finished from the start may never change, so it is not made ready for that.
    const whole = stages.needWholeBlocks || !last ? wholeFrame(text) : undefined
    if (whole) return whole
    return { ...convert(reader.read(text, false).children, text, false), live: -1 }
  }

  function frameOf(blocks: readonly AnyNode[], text: string, live: number) {
    return { ...convert(blocks, text, true), live }
  }

  function liveFrame(text: string): Frame {
    const { plain, room } = findStall(text)
    if (plain) {
      const read = text.slice(0, startOf(plain))
      const before = reader.read(read, true)
      return frameOf([...before.children, plain], text, liveOffset(before, read))
    }

    const blocks = reader.read(text, true)
    const frame = frameOf(blocks.children, text, liveOffset(blocks, text))
    const reach = reader.reach()
    const areStagesKnown = reach.isInFence ? !stages.needWholeBlocks : !stages.hasPlugins
    const mayGrow = () => areStagesKnown && standsAlone(frame.parts.at(-1), blocks.children.at(-1))
    const follow = followTip(
      {
        ...reach,
        room: Math.min(room, reach.room),
        text,
        blocks,
        getTree: () => (mayGrow() ? frame.tree : undefined),
        hasSameFaults: reader.hasSameFaults,
      },
      parser,
    )
    tip = { from: text.length, follow }
    return frame
  }

  /** A caller's plugins may read the whole document, so the finished message gets one full pass. */
  function wholeFrame(text: string): Frame | undefined {
    // A reader that has thrown is half updated, so its error is for the session, which starts afresh.
    const read = isReadAtOnce(text) ? undefined : reader.read(text, false)
    try {
      const blocks = childrenOf(read ?? parser.parse(text))
      if (blocks.some(({ type }) => type === 'hardmarkRecovered')) return undefined
      const part = { source: text, start: origin, hasFooter: true, idPrefix }
      const { tree, blocked, hasFragmentLink } = stages.run(blocks, part)
      return { tree, parts: [{ blocked, faults: [] }], hasFragmentLink, live: -1 }
    } catch {
      // Block by block, the one that throws is found and reported.
      return undefined
    }
  }

  function isReadAtOnce(text: string): boolean {
    // A plugin's syntax may reach past any cut.
    if (parser.hasUnknownSyntax) return findFaults(text, limits, true).length === 0
    if (last || advance(origin, text).line > maxLinesAtOnce) return false
    return createGrowingScan(limits, parser.syntaxes)(text, false).faults.length === 0
  }
}
