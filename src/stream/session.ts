import { isExtensionOf } from '../base/common-prefix.js'
import { recoveredElement } from '../limits/recovered.js'
import { thrown } from '../limits/thrown.js'
import { SourceChanged } from '../markdown/parser.js'
import type { Pipeline } from '../markdown/pipeline.js'
import type { Frame } from './frame.js'
import { createNextFrame } from './next-frame.js'
import { passThroughOwnParser } from './one-pass.js'
import { createSourceReader, type Source } from './source.js'

export type Session = (written: string, isStreaming: boolean) => Frame

/**
 * Makes a function from a text to its frame. All that it keeps is a cache, checked against the text
 * on each call, so React may call it in a render that it then abandons.
 */
export function createSession(pipeline: Pipeline, idPrefix = ''): Session {
  const readSource = createSourceReader()
  let nextFrame = createNextFrame(pipeline, idPrefix)
  let last: { written: string; isStreaming: boolean; frame: Frame } | undefined
  /** A text that a plugin's parser has changed. Any that starts with it is parsed whole. */
  let changed: string | undefined

  return (written, isStreaming) => {
    if (written !== last?.written || isStreaming !== last.isStreaming)
      last = { written, isStreaming, frame: frameOf(readSource(written, isStreaming), isStreaming) }
    return last.frame
  }

  function frameOf(source: Source, isStreaming: boolean): Frame {
    const { text } = source
    const isChanged = changed !== undefined && isExtensionOf(text, changed)
    try {
      return isChanged
        ? passThroughOwnParser(pipeline, text, isStreaming, idPrefix)
        : nextFrame(source, isStreaming)
    } catch (error) {
      // No one block is to blame, and the caches may be half updated.
      nextFrame = createNextFrame(pipeline, idPrefix)
      if (error instanceof SourceChanged) {
        changed = text
        return frameOf(source, isStreaming)
      }
      return {
        tree: { type: 'root', children: [recoveredElement(text)] },
        parts: [{ blocked: [], faults: [thrown(error, 0, text.length)] }],
        hasFragmentLink: false,
        live: -1,
      }
    }
  }
}
