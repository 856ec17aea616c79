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
import { followFence } from './open-fence.js'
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

export type Session = (written: string, isStreaming: boolean) => Frame

/**
 * Makes a function from a text to its frame. All that it keeps is a cache, checked against the text
 * on each call, so React may call it in a render that it then abandons.
 */
export function createSession({ parser, stages, limits }: Pipeline): Session {
  let reader = createReader(parser, limits)
  let convert = createConverter(stages, reader.definitions)
  let last = { written: '', normal: '', isStreaming: false, frame: undefined as Frame | undefined }
  let growFence: ReturnType<typeof followFence>

  return (written, isStreaming) => {
    if (last.frame && written === last.written && isStreaming === last.isStreaming)
      return last.frame

    const extendsFence = growFence !== undefined && isExtensionOf(written, last.written)
    const tree =
      extendsFence && isStreaming && written.length <= limits.maxLength && growFence!(written)
    if (tree) {
      const frame = { tree, parts: last.frame!.parts, live: written.length - 1 }
      last = { written, normal: written, isStreaming, frame }
      return frame
    }

    growFence = undefined
    const normal = normalizeFrom(last, written)
    const text = isStreaming && halfCharacter.test(normal.slice(-1)) ? normal.slice(0, -1) : normal
    const whole = !isStreaming && stages.needWholeBlocks ? wholeFrame(text) : undefined
    const frame = whole ?? partFrame(text, isStreaming, extendsFence ? last.normal : undefined)
    // That shortcut copies the text as it is written.
    if (text !== written) growFence = undefined
    last = { written, normal, isStreaming, frame }
    return frame
  }

  /** `skipped` is the text up to which a fence has grown without the reader. */
  function partFrame(text: string, isStreaming: boolean, skipped?: string): Frame {
    try {
      // The reader catches up on lines that it need not parse, before it meets one that it must.
      if (skipped) reader.read(skipped, true)
      const blocks = reader.read(text, isStreaming)
      const { tree, segments } = convert(blocks.children, text)
      if (isStreaming && !stages.needWholeBlocks && reader.isInFence())
        growFence = followFence(blocks, tree, text, parser.syntaxes)
      return { tree, parts: segments, live: isStreaming ? liveOffset(blocks, text) : -1 }
    } catch (error) {
      // No one block is to blame, and the caches may be half updated.
      reader = createReader(parser, limits)
      convert = createConverter(stages, reader.definitions)
      const parts = [{ blocked: [], faults: [thrown(error, 0, text.length)] }]
      return { tree: { type: 'root', children: [recoveredElement(text)] }, parts, live: -1 }
    }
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
