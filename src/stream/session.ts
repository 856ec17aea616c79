import { isExtensionOf } from '../base/common-prefix.js'
import { recoveredElement } from '../limits/recovered.js'
import { thrown } from '../limits/thrown.js'
import { normalize } from '../markdown/normalize.js'
import type { Pipeline } from '../markdown/pipeline.js'
import type { Frame } from './frame.js'
import { createFrames } from './frames.js'

/** The first half of a surrogate pair, whose second is in the next token. */
const halfCharacter = /[\uD800-\uDBFF]/

export type Session = (written: string, isStreaming: boolean) => Frame

/**
 * Makes a function from a text to its frame. All that it keeps is a cache, checked against the text
 * on each call, so React may call it in a render that it then abandons.
 */
export function createSession(pipeline: Pipeline, idPrefix = ''): Session {
  let frames = createFrames(pipeline, idPrefix)
  let last = { written: '', normal: '', isStreaming: false, frame: undefined as Frame | undefined }

  return (written, isStreaming) => {
    if (last.frame && written === last.written && isStreaming === last.isStreaming)
      return last.frame

    const normal = normalizeFrom(last, written)
    const text = isStreaming && halfCharacter.test(normal.slice(-1)) ? normal.slice(0, -1) : normal
    const frame = frameOf(text, isStreaming)
    last = { written, normal, isStreaming, frame }
    return frame
  }

  function frameOf(text: string, isStreaming: boolean): Frame {
    try {
      return frames(text, isStreaming)
    } catch (error) {
      // No one block is to blame, and the caches may be half updated.
      frames = createFrames(pipeline, idPrefix)
      const parts = [{ blocked: [], faults: [thrown(error, 0, text.length)] }]
      return {
        tree: { type: 'root', children: [recoveredElement(text)] },
        parts,
        hasFragmentLink: false,
        live: -1,
      }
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
