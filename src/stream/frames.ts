import { isExtensionOf } from '../base/common-prefix.js'
import { createGrowingScan } from '../limits/growing-scan.js'
import { findFaults } from '../limits/scan.js'
import { advance, childrenOf, origin, startOf, type AnyNode } from '../markdown/nodes.js'
import type { Pipeline } from '../markdown/pipeline.js'
import { createConverter } from './convert/converter.js'
import { createGrouper, createLiveCounter } from './convert/groups.js'
import { standsAlone } from './convert/segment.js'
import type { Frame } from './frame.js'
import { liveOffset } from './live-offset.js'
import { createReader } from './read/reader.js'
import { watchStalls } from './read/stall.js'
import { followTip, type Follow } from './tip/follow.js'

/** Parsing fewer characters than this costs less than one more read. */
const maxSkipped = 100
/** micromark is quadratic in lines, but up to this many it is faster without windows. */
const maxLinesAtOnce = 200

/** Makes the frames of one message, each by the shortest way from the last. */
export function createFrames({ parser, stages, limits }: Pipeline, idPrefix: string) {
  const reader = createReader(parser, limits)
  const { definitions } = reader.reading
  const findGroup = createGrouper(stages, definitions)
  const findStall = watchStalls(reader, createLiveCounter(findGroup))
  const convert = createConverter(stages, definitions, findGroup, idPrefix)
  let last: { text: string; frame: Frame } | undefined
  /** How to go on from the last live text that was read, without the reader. */
  let follow: Follow | undefined

  return (text: string, isStreaming: boolean): Frame => {
    const frame = (isStreaming && grownFrame(text)) || readFrame(text, isStreaming)
    last = { text, frame }
    return frame
  }

  function grownFrame(text: string): Frame | undefined {
    const grown = follow && isExtensionOf(text, last!.text) ? follow(text) : undefined
    if (!grown) return undefined
    if ('tree' in grown) return { ...last!.frame, ...grown }
    return frameOf(grown.blocks.children, text, grown.live)
  }

  function readFrame(text: string, isStreaming: boolean): Frame {
    // The reader first grows its own tree by what the tip has taken, so that it need not parse that.
    if (follow && last!.text.length - reader.reading.shown.length > maxSkipped)
      reader.read(last!.text, true)
    follow = undefined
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
    const scanned = reader.scanResult()
    const areStagesKnown = scanned.isInFence ? !stages.needWholeBlocks : !stages.hasPlugins
    const mayGrow = () => areStagesKnown && standsAlone(frame.parts.at(-1), blocks.children.at(-1))
    follow = followTip(reader, Math.min(room, scanned.room), () =>
      mayGrow() ? frame.tree : undefined,
    )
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
    return createGrowingScan(limits, parser.lineRules)(text, false).faults.length === 0
  }
}
