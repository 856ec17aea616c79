import type { Pipeline } from '../markdown/pipeline.js'
import { plainFrame, type Frame } from './frame.js'
import { readWhole } from './one-pass.js'
import { createSourceReader } from './source.js'

/** The frame of a text, for plugins that may be async. It reuses nothing of an earlier one. */
export async function asyncFrame(
  pipeline: Pipeline,
  written: string,
  isStreaming: boolean,
  idPrefix: string,
): Promise<Frame> {
  const { text, relocate } = createSourceReader()(written, isStreaming)
  try {
    const { blocks, part, toFrame } = readWhole(pipeline, text, isStreaming, idPrefix)
    const pass = pipeline.stages.start(blocks, part)
    let step = pass.next()
    while (!step.done) {
      const { plugins, tree, file } = step.value
      step = pass.next(await plugins.run(tree, file))
    }
    const frame = toFrame(step.value)
    return { ...frame, tree: relocate(frame.tree) }
  } catch (error) {
    return plainFrame(text, error)
  }
}
