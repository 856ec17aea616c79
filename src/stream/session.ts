import type { Root as HastRoot } from 'hast'
import type { Recovery } from '../limits/limits.js'
import { findFaults } from '../limits/scan.js'
import { childrenOf, origin } from '../markdown/nodes.js'
import { normalize } from '../markdown/normalize.js'
import type { Pipeline } from '../markdown/pipeline.js'
import { recoveredElement } from '../limits/recovered.js'
import type { BlockedUrl } from '../policy/options.js'
import { isExtensionOf } from '../base/common-prefix.js'
import { createConverter } from './convert/converter.js'
import { liveOffset } from './live-offset.js'
import { standsAlone } from './convert/segment.js'
import { followTip, type Follow, type Grown } from './tip/follow.js'
import { createReader } from './read/reader.js'
import { thrown } from '../limits/thrown.js'

export interface Frame {
  /** Safe HTML. What is settled has the same nodes as in the last frame. */
  tree: HastRoot
  /** What each part of the message has to report. A settled part is the same object in each frame. */
  parts: readonly {
    blocked: readonly BlockedUrl[]
    faults: readonly Recovery[]
    hasFragmentLink?: boolean
  }[]
  /** An offset in the blocks that are still being written, or -1. */
  live: number
}

/** The first half of a surrogate pair, whose second is in the next token. */
const halfCharacter = /[\uD800-\uDBFF]/

/** Parsing fewer characters than this costs less than one more read. */
const maxSkipped = 200

export type Session = (written: string, isStreaming: boolean) => Frame

/**
 * Makes a function from a text to its frame. All that it keeps is a cache, checked against the text
 * on each call, so React may call it in a render that it then abandons.
 */
export function createSession({ parser, stages, limits }: Pipeline): Session {
  let reader = createReader(parser, limits)
  let convert = createConverter(stages, reader.definitions)
  let last = {
    written: '',
    normal: '',
    text: '',
    isStreaming: false,
    frame: undefined as Frame | undefined,
  }
  /** The last live text that the reader was given, and how to go on from it without the reader. */
  let tip: { text: string; follow: Follow } | undefined

  return (written, isStreaming) => {
    if (last.frame && written === last.written && isStreaming === last.isStreaming)
      return last.frame

    const normal = normalizeFrom(last, written)
    const text = isStreaming && halfCharacter.test(normal.slice(-1)) ? normal.slice(0, -1) : normal
    const frame = frameOf(text, isStreaming)
    last = { written, normal, text, isStreaming, frame }
    return frame
  }

  function frameOf(text: string, isStreaming: boolean): Frame {
    // A message that has never been live may never change, so it is not prepared for that.
    const isWhole = !isStreaming && (stages.needWholeBlocks || !last.frame)
    const from = tip && isExtensionOf(text, last.text) ? tip : undefined
    try {
      const grown = isStreaming && from && grownFrame(text, from.follow(text))
      if (grown) return grown
      tip = undefined
      // The reader catches up on text that it need not parse, before it meets some that it must.
      if (from && last.text.length - from.text.length > maxSkipped) reader.read(last.text, true)
      return (isWhole && wholeFrame(text)) || partFrame(text, isStreaming)
    } catch (error) {
      // No one block is to blame, and the caches may be half updated.
      tip = undefined
      reader = createReader(parser, limits)
      convert = createConverter(stages, reader.definitions)
      const parts = [{ blocked: [], faults: [thrown(error, 0, text.length)] }]
      return { tree: { type: 'root', children: [recoveredElement(text)] }, parts, live: -1 }
    }
  }

  function grownFrame(text: string, grown: Grown | undefined): Frame | undefined {
    if (!grown) return undefined
    const { live } = grown
    if ('tree' in grown) return { tree: grown.tree, parts: last.frame!.parts, live }
    const { tree, segments } = convert(grown.blocks.children, text)
    return { tree, parts: segments, live }
  }

  function partFrame(text: string, isStreaming: boolean): Frame {
    const blocks = reader.read(text, isStreaming)
    const { tree, segments } = convert(blocks.children, text)
    if (!isStreaming) return { tree, parts: segments, live: -1 }

    const reach = reader.reach()
    const areStagesKnown = reach.isInFence ? !stages.needWholeBlocks : !stages.hasPlugins
    const mayGrow = areStagesKnown && standsAlone(segments.at(-1), blocks.children.at(-1))
    const { hasSameFaults } = reader
    const start = { ...reach, text, blocks, tree: mayGrow ? tree : undefined, hasSameFaults }
    const follow = followTip(start, parser)
    tip = follow && { text, follow }
    return { tree, parts: segments, live: liveOffset(blocks, text) }
  }

  /** A caller's plugins may read the whole document, so the finished message gets one full pass. */
  function wholeFrame(text: string): Frame | undefined {
    try {
      const mustReread = parser.hasUnknownSyntax && findFaults(text, limits, true).length === 0
      const blocks = childrenOf(mustReread ? parser.parse(text) : reader.read(text, false))
      if (blocks.some(({ type }) => type === 'hardmarkRecovered')) return undefined
      const { tree, blocked, hasFragmentLink } = stages.run(blocks, {
        source: text,
        start: origin,
        hasFooter: true,
      })
      return { tree, parts: [{ blocked, hasFragmentLink, faults: [] }], live: -1 }
    } catch {
      // Block by block, the one that throws is found and reported.
      return undefined
    }
  }
}

/** Gives what `normalize` gives, without going over a long CRLF text again for each token. */
function normalizeFrom(last: { written: string; normal: string }, written: string): string {
  if (!written.includes('\r') && written[0] !== '\uFEFF') return written
  const canResume =
    last.normal && !last.written.endsWith('\r') && isExtensionOf(written, last.written)
  return canResume
    ? last.normal + normalize(`.${written.slice(last.written.length)}`).slice(1)
    : normalize(written)
}
