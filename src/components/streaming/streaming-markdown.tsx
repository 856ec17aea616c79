'use client'

import { useId, useState, type ReactElement } from 'react'
import type { AllowedTags } from '../../markdown/tags/options.js'
import type { BlockedUrl } from '../../policy/options.js'
import { useLinkSafety } from '../controls/link-safety.js'
import { element } from './create-element.js'
import { createEngine } from './engine.js'
import type { AnyProps, StreamingMarkdownProps } from './props.js'
import { useReports } from './use-reports.js'

/** Renders untrusted markdown, finished or as it arrives. It is safe with no props. */
export function StreamingMarkdown<const Tags extends AllowedTags = {}>(
  props: StreamingMarkdownProps<Tags>,
): ReactElement {
  const { caret, children, className, dir, isStreaming, linkSafety, onRecover } = props
  const id = useId()
  const [render] = useState(() => createEngine(`${id.replace(/\W/g, '')}-`))
  const { frame, content, words, onBlocked: ofStage } = render(props as AnyProps)
  const { handlers, dialog } = useLinkSafety(linkSafety, words)

  const onBlocked = ofStage
    ? (url: BlockedUrl) => (ofStage(url), props.onBlocked?.(url))
    : props.onBlocked
  useReports(frame, children ?? '', { onBlocked, onRecover })

  const root = {
    className: className ? `hardmark ${className}` : 'hardmark',
    dir: dir === 'auto' ? undefined : dir,
    'data-caret': isStreaming && caret ? (caret === true ? 'block' : caret) : undefined,
    ...handlers,
  }
  return (
    <>
      {element('div', root, content, 'message')}
      {dialog}
    </>
  )
}
