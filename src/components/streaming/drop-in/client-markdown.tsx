'use client'

import { useId, useState, type ReactElement } from 'react'
import { useReports } from '../use-reports.js'
import type { MarkdownProps } from './props.js'
import { createRender } from './render.js'

export function ClientMarkdown(given: MarkdownProps): ReactElement {
  const id = useId()
  const [render] = useState(() => createRender(id))
  const { props, frame, content } = render(given)
  useReports(frame, props.children, props)
  return content
}
