import { useId, type ReactElement } from 'react'
import { isServerComponent } from '../../view/is-server-component.js'
import { ClientMarkdown } from './client-markdown.js'
import type { MarkdownProps } from './props.js'
import { createRender, reportNow } from './render.js'

/**
 * Takes the place of react-markdown. It adds the URL policy, the limits and the repairs, and does not
 * parse settled text again.
 */
export function Markdown(props: Readonly<MarkdownProps>): ReactElement {
  return isServerComponent ? <ServerMarkdown {...props} /> : <ClientMarkdown {...props} />
}

/** A Server Component cannot pass its plugins and renderers to the client, so it renders the text itself. */
function ServerMarkdown(given: MarkdownProps): ReactElement {
  const { props, frame, content } = createRender(useId())(given)
  reportNow(frame, props)
  return content
}
