import { forwardRef, useId, useState, version, type ReactElement, type Ref } from 'react'
import type { HtmlParser } from '../../markdown/stages/html-parser.js'
import type { AllowedTags } from '../../markdown/tags/options.js'
import type { BlockedUrl } from '../../policy/options.js'
import { useLinkSafety } from '../controls/link-safety.js'
import { MessageContext } from '../controls/message-context.js'
import { SettingsContext } from '../controls/settings.js'
import { element } from '../view/create-element.js'
import { createEngine } from './engine.js'
import { warnOfMistakes, warnOfError } from './mistakes.js'
import { checkProps } from './prop-table.js'
import type { AnyProps, StreamingMarkdownProps } from './props.js'
import { rootAttributes, useRoot } from './root.js'
import { useFade } from './fade/use-fade.js'
import { ClosuresContext, useRenderers } from './use-renderers.js'
import { useReports } from './use-reports.js'

export type Message = <const Tags extends AllowedTags = {}>(
  props: StreamingMarkdownProps<Tags>,
) => ReactElement

/** Makes `StreamingMarkdown`, which each entry does with or without the HTML parser. */
export function createMessage(html: HtmlParser | undefined): Message {
  return withRef(html) as Message
}

/** React 19 gives a component its `ref` as a prop, and React 18 only through `forwardRef`. */
function withRef(html: HtmlParser | undefined): unknown {
  return version.startsWith('18.')
    ? forwardRef<HTMLDivElement, AnyProps>(function StreamingMarkdown(props, ref) {
        return useMessage(props, ref, html)
      })
    : function StreamingMarkdown(props: AnyProps) {
        return useMessage(props, props.ref, html)
      }
}

function useMessage(
  props: AnyProps,
  givenRef: Ref<HTMLDivElement> | undefined,
  html: HtmlParser | undefined,
): ReactElement {
  checkProps(props)
  warnOfMistakes(props)
  const { children, linkSafety, onRecover = warnOfError } = props
  const id = useId()
  const [render] = useState(() => createEngine(`${id.replace(/\W/g, '')}-`, html))
  const { renderers, closures } = useRenderers(props.components, props.codeRenderers)
  const {
    frame,
    content,
    look,
    onBlocked: ofStage,
  } = render({ ...props, ...renderers } as AnyProps)
  const { handlers, dialog } = useLinkSafety(linkSafety, look.translations)
  const ref = useRoot(givenRef)
  useFade(ref, props)

  const tellBoth = (url: BlockedUrl) => {
    ofStage?.(url)
    props.onBlocked?.(url)
  }
  const onBlocked = ofStage ? tellBoth : props.onBlocked
  const handle = useReports(frame, children ?? '', { onBlocked, onRecover })

  return (
    <MessageContext.Provider value={handle}>
      <ClosuresContext.Provider value={closures}>
        <SettingsContext.Provider value={look}>
          {element('div', { ...rootAttributes(props), ...handlers, ref }, content, 'message')}
          {dialog}
        </SettingsContext.Provider>
      </ClosuresContext.Provider>
    </MessageContext.Provider>
  )
}
