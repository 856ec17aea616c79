import type { ReactElement } from 'react'
import { callersHtml } from '../../../markdown/callers-html.js'
import { asyncFrame } from '../../../stream/async-frame.js'
import { createPipelines } from '../frames.js'
import { createDraw } from './elements.js'
import { readProps, type MarkdownProps } from './props.js'
import { reportNow } from './render.js'

/** The default export with async plugins, for the server. It calls no hook, so you may await it. */
export async function MarkdownAsync(given: Readonly<MarkdownProps>): Promise<ReactElement> {
  const props = readProps(given)
  const pipeline = createPipelines(callersHtml)(props)
  const frame = await asyncFrame(pipeline, props.children, props.isStreaming, '')
  reportNow(frame, props)
  return createDraw()(frame.tree, props, pipeline)
}
