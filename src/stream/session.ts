import { isExtensionOf } from '../base/common-prefix.js'
import { SourceChanged } from '../markdown/parser.js'
import type { Pipeline } from '../markdown/pipeline.js'
import type { Stages } from '../markdown/stages/stages.js'
import { plainFrame, type Frame } from './frame.js'
import { createNextFrame } from './next-frame.js'
import { readWhole } from './one-pass.js'
import { createSourceReader, type Source } from './source.js'

/** Other `stages` take the place of the pipeline's, and cost no parsing. */
export type Session = (written: string, isStreaming: boolean, stages?: Stages) => Frame

/**
 * Makes a function from a text to its frame. All that it keeps is a cache, checked against the text
 * on each call, so React may call it in a render that it then abandons.
 */
export function createSession(pipeline: Pipeline, idPrefix = ''): Session {
  const readSource = createSourceReader()
  let nextFrame = createNextFrame(pipeline, idPrefix)
  let last: { written: string; isStreaming: boolean; stages: Stages; frame: Frame } | undefined
  /** A text that a plugin's parser has changed. Any that starts with it is parsed whole. */
  let changed: string | undefined

  return (written, isStreaming, stages = pipeline.stages) => {
    if (written !== last?.written || isStreaming !== last.isStreaming || stages !== last.stages) {
      const frame = frameOf(readSource(written, isStreaming), isStreaming, stages)
      last = { written, isStreaming, stages, frame }
    }
    return last.frame
  }

  function frameOf(source: Source, isStreaming: boolean, stages: Stages): Frame {
    const { text } = source
    const isChanged = changed !== undefined && isExtensionOf(text, changed)
    try {
      if (!isChanged) return nextFrame(source, isStreaming, stages)
      const { blocks, part, toFrame } = readWhole(pipeline, text, isStreaming, idPrefix)
      return toFrame(stages.run(blocks, part))
    } catch (error) {
      // The caches may be half updated.
      nextFrame = createNextFrame(pipeline, idPrefix)
      if (error instanceof SourceChanged) {
        changed = text
        return frameOf(source, isStreaming, stages)
      }
      return plainFrame(text, error)
    }
  }
}
