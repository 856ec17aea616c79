'use client'

import { useEffect, useId, useState, type ReactNode } from 'react'
import { callersHtml } from '../../../markdown/callers-html.js'
import { asyncFrame } from '../../../stream/async-frame.js'
import type { Frame } from '../../../stream/frame.js'
import { createPipelines, idPrefixOf } from '../frames.js'
import { useReports } from '../use-reports.js'
import { createDraw } from './elements.js'
import { readProps, type MarkdownProps } from './props.js'

export interface HooksOptions extends MarkdownProps {
  /** What shows until the plugins have run for the first time. */
  fallback?: ReactNode
}

const noFrame = { parts: [] }

/** The default export with async plugins, for the browser. It shows the last text that they have finished. */
export function MarkdownHooks(given: Readonly<HooksOptions>): ReactNode {
  const props = readProps(given)
  const { children: text, isStreaming } = props
  const idPrefix = idPrefixOf(useId())
  const [pipelineFor] = useState(() => createPipelines(callersHtml))
  const [draw] = useState(createDraw)
  const [shown, setShown] = useState<{ text: string; frame: Frame }>()
  const pipeline = pipelineFor(props)

  useEffect(() => {
    let isCurrent = true
    void asyncFrame(pipeline, text, isStreaming, idPrefix).then((frame) => {
      if (isCurrent) setShown({ text, frame })
    })
    return () => {
      isCurrent = false
    }
  }, [pipeline, text, isStreaming, idPrefix])

  useReports(shown?.frame ?? noFrame, shown?.text ?? '', props)
  return shown ? draw(shown.frame.tree, props, pipeline) : given.fallback
}
