import { useId, type ReactElement } from 'react'
import { isServerComponent } from '../../view/is-server-component.js'
import { createReporter } from '../../view/reporter.js'
import { warnOfError } from '../mistakes.js'
import { ClientMarkdown } from './client-markdown.js'
import { createConfigure, withRoot } from './configure.js'
import type { MarkdownProps } from './props.js'

/**
 * Takes the place of react-markdown. It adds the URL policy, the limits and the repairs, and does not
 * parse or render settled text again.
 */
export function Markdown(props: Readonly<MarkdownProps>): ReactElement {
  return isServerComponent ? <ServerMarkdown {...props} /> : <ClientMarkdown {...props} />
}

/** A Server Component cannot pass its plugins and renderers to the client, so it renders the text itself. */
function ServerMarkdown(props: MarkdownProps): ReactElement {
  const { children, className, isStreaming = false, onBlocked, onRecover = warnOfError } = props
  const { frame, content } = createConfigure(useId())(props)(children ?? '', isStreaming)
  const report = createReporter()
  for (const { blocked, faults } of frame.parts) report(blocked, faults, { onBlocked, onRecover })
  return withRoot(content, className)
}
