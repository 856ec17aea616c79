import { forwardRef, useId, useState, version, type ReactElement, type Ref } from 'react'
import { createMemo } from '../../base/equal.js'
import type { HtmlSupport } from '../../markdown/html-support.js'
import type { AllowedTags } from '../../markdown/tags/options.js'
import type { BlockedUrl } from '../../policy/options.js'
import { AcrossCommit } from '../controls/across-commit.js'
import { noteSelection } from '../controls/keep-selection.js'
import { useLinkSafety } from '../controls/link-safety.js'
import { MessageContext } from '../controls/message-context.js'
import { SettingsContext } from '../controls/settings.js'
import type { CitedSource } from '../view/cite.js'
import { element } from '../view/element.js'
import { createEngine } from './engine.js'
import { warnOfError } from './mistakes.js'
import { keptMarkup, useParts, useServerMarkup } from './parts.js'
import { checkProps } from './prop-table.js'
import type { AnyProps, StreamingMarkdownProps } from './props.js'
import { rootAttributes, useRoot, useTranslationGuard, type Shown } from './root.js'
import { useFade } from './fade/use-fade.js'
import { useLazy } from './lazy/use-lazy.js'
import { ClosuresContext, createRendererResolver } from './renderers/resolve.js'
import { useReports } from './use-reports.js'

export type Message = <
  const Tags extends AllowedTags = {},
  Source extends CitedSource = CitedSource,
>(
  props: StreamingMarkdownProps<Tags, Source>,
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
  const parts = useParts()
  const lasting = { ...settings, ...renderers } as AnyProps
  const configured = parts.noting(() => configure(lasting, parts.arrivals))
  const { render, look, attributes, onBlocked: ofStage } = configured

  const { handlers, dialog } = useLinkSafety(
    props.linkSafety,
    Boolean(look.unlisted),
    look.translations,
    look.sources,
  )
  const root = useRoot(givenRef)
  const { ref } = root
  const show = (): Shown => parts.noting(() => render(children ?? '', props.isStreaming ?? false))
  useFade(ref, props)
  const { frame, content, body, style } = useLazy(ref, props, show)
  const keepsMarkup = useServerMarkup(parts, [children, lasting, root.key])
  useTranslationGuard(root, content, props.isStreaming)
  const styles = style && { style: { ...style, ...props.style } }
  const rootProps = { ...attributes, ...handlers, ...styles, ...(keepsMarkup && keptMarkup), ref }
  const shown = body ? [body] : content

  const tellBoth = (url: BlockedUrl) => {
    ofStage?.(url)
    ofProps?.(url)
  }
  const onBlocked = ofStage ? tellBoth : ofProps
  const handle = useReports(frame, children ?? '', { onBlocked, onRecover })

  return (
    <MessageContext.Provider value={handle}>
      <ClosuresContext.Provider value={closures}>
        <SettingsContext.Provider value={look}>
          <AcrossCommit note={() => noteSelection(ref.current)}>
            {element('div', rootProps, keepsMarkup ? [] : shown, `${root.key}`)}
          </AcrossCommit>
          {dialog}
        </SettingsContext.Provider>
      </ClosuresContext.Provider>
    </MessageContext.Provider>
  )
}

/** Makes a function from a message's other props to all that follows from them. A token changes none. */
function createConfigure(id: string, html: HtmlSupport) {
  const engineFor = createEngine(id, html)
  const remember = createMemo<ReturnType<typeof configure>>()

  function configure(props: AnyProps, arrivals: number) {
    checkProps(props)
    return { ...engineFor(props, arrivals), attributes: rootAttributes(props) }
  }
  return (props: AnyProps, arrivals: number) =>
    remember({ ...props, arrivals }, () => configure(props, arrivals))
}
