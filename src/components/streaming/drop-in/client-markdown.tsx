'use client'

import { useId, useState, type ReactElement } from 'react'
import { warnOfError } from '../mistakes.js'
import type { AnyProps } from '../props.js'
import { ClosuresContext, createRendererResolver } from '../renderers.js'
import { useReports } from '../use-reports.js'
import { createConfigure, withRoot } from './configure.js'
import type { MarkdownProps } from './props.js'

export function ClientMarkdown(props: MarkdownProps): ReactElement {
  const { children, className, isStreaming, onBlocked, onRecover = warnOfError } = props
  const id = useId()
  const [configure] = useState(() => createConfigure(id))
  const [resolveRenderers] = useState(createRendererResolver)
  const { renderers, closures } = resolveRenderers(props as AnyProps)
  const render = configure({ ...props, components: renderers.components })
  const { frame, content } = render(children ?? '', isStreaming ?? false)
  useReports(frame, children ?? '', { onBlocked, onRecover })

  return (
    <ClosuresContext.Provider value={closures}>
      {withRoot(content, className)}
    </ClosuresContext.Provider>
  )
}
