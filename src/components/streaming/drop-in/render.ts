import { callersHtml } from '../../../markdown/callers-html.js'
import type { Frame } from '../../../stream/frame.js'
import { createReporter, type Listeners } from '../../view/reporter.js'
import { createPipelines, createSessions } from '../frames.js'
import { createDraw } from './elements.js'
import { readProps, type MarkdownProps } from './props.js'

/** Makes the function that renders one message. It keeps what it has parsed and converted. */
export function createRender(id: string) {
  const pipelineFor = createPipelines(callersHtml)
  const sessionFor = createSessions(id)
  const draw = createDraw()

  return (given: MarkdownProps) => {
    const props = readProps(given)
    const pipeline = pipelineFor(props)
    const frame = sessionFor(pipeline)(props.children, props.isStreaming, pipeline.stages)
    return { props, frame, content: draw(frame.tree, props, pipeline) }
  }
}

/** Tells the listeners at once, for a component that has no commit to wait for. */
export function reportNow({ parts }: Frame, listeners: Listeners): void {
  const report = createReporter()
  for (const { blocked, faults } of parts) report(blocked, faults, listeners)
}
