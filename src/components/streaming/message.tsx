import { forwardRef, useId, useState, version, type ReactElement, type Ref } from 'react'
import { createMemo } from '../../base/equal.js'
import type { HtmlSupport } from '../../markdown/html-support.js'
import type { AllowedTags } from '../../markdown/tags/options.js'
import type { BlockedUrl } from '../../policy/options.js'
import { AcrossCommit } from '../controls/across-commit.js'
import { noteSelection } from '../controls/keep-selection.js'
import { useLinkSafety } from '../controls/link-safety.js'
import { DeferredContext, MessageContext } from '../controls/message-context.js'
import { SettingsContext } from '../controls/settings.js'
import { ownElements } from '../view/create-element.js'
import { element } from '../view/element.js'
import { createEngine } from './engine.js'
import { warnOfMistakes, warnOfError } from './mistakes.js'
import { checkProps } from './prop-table.js'
import type { AnyProps, StreamingMarkdownProps } from './props.js'
import { rootAttributes, useRoot } from './root.js'
import { useFade } from './fade/use-fade.js'
import { useLazy } from './lazy/use-lazy.js'
import { ClosuresContext, createRendererResolver } from './renderers.js'
import { useReports } from './use-reports.js'

declare const process: { env: { NODE_ENV?: string } }

const unparsed = { parts: [] }

export type Message = <const Tags extends AllowedTags = {}>(
  props: StreamingMarkdownProps<Tags>,
) => ReactElement

/** Makes `StreamingMarkdown`, which each entry does with or without the HTML parser. */
export function createMessage(html: HtmlSupport): Message {
  return withRef(html) as Message
}

/** React 19 gives a component its `ref` as a prop, and React 18 only through `forwardRef`. */
function withRef(html: HtmlSupport): unknown {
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
  html: HtmlSupport,
): ReactElement {
  const { children, onBlocked: ofProps, onRecover = warnOfError, ...settings } = props
  const { components, codeRenderers } = props
  checkProps({ children, codeRenderers, components, onBlocked: ofProps, onRecover })
  const id = useId()
  const [resolveRenderers] = useState(createRendererResolver)
  const { renderers, closures } = resolveRenderers(props)
  const [configure] = useState(() => createConfigure(id, html))
  const configured = configure({ ...settings, ...renderers } as AnyProps)
  const { render, look, attributes, onBlocked: ofStage } = configured

  const { handlers, dialog } = useLinkSafety(
    props.linkSafety,
    Boolean(look.unlisted),
    look.translations,
  )
  const ref = useRoot(givenRef)
  useFade(ref, props)
  const { isDeferred, style, placeholder, wrap } = useLazy(ref, props)
  const { frame, content } = placeholder
    ? { frame: unparsed, content: [placeholder] }
    : render(children ?? '', props.isStreaming ?? false)
  const ofLazy = style && { style: { ...style, ...(attributes.style as object) } }
  const root = { ...attributes, ...handlers, ...ofLazy, ref }

  const tellBoth = (url: BlockedUrl) => {
    ofStage?.(url)
    ofProps?.(url)
  }
  const onBlocked = ofStage ? tellBoth : ofProps
  const handle = useReports(frame, children ?? '', { onBlocked, onRecover })

  return (
    <MessageContext.Provider value={handle}>
      <DeferredContext.Provider value={isDeferred}>
        <ClosuresContext.Provider value={closures}>
          <SettingsContext.Provider value={look}>
            <AcrossCommit note={() => noteSelection(ref.current)}>
              {element('div', root, placeholder ? content : wrap(content), 'message')}
            </AcrossCommit>
            {dialog}
          </SettingsContext.Provider>
        </ClosuresContext.Provider>
      </DeferredContext.Provider>
    </MessageContext.Provider>
  )
}

/** Makes a function from a message's other props to all that follows from them. A token changes none. */
function createConfigure(id: string, html: HtmlSupport) {
  const engineFor = createEngine(id, html, ownElements)
  const remember = createMemo<ReturnType<typeof configure>>()

  function configure(props: AnyProps) {
    checkProps(props)
    if (process.env.NODE_ENV !== 'production') warnOfMistakes(props)
    return { ...engineFor(props), attributes: rootAttributes(props) }
  }
  return (props: AnyProps) => remember(props, () => configure(props))
}
