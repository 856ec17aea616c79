import { Fragment, type ReactElement, type ReactNode } from 'react'
import { createMemo } from '../../../base/equal.js'
import { callersHtml } from '../../../markdown/callers-html.js'
import { element } from '../../view/element.js'
import { stockElements } from '../../view/stock-elements.js'
import { createEngine } from '../engine.js'
import { checkProps } from '../prop-table.js'
import { settingsOf, type MarkdownProps } from './props.js'

/** Makes a function from the props of one message to the function that renders its text. */
export function createConfigure(id: string) {
  const engineFor = createEngine(id, callersHtml, stockElements)
  const remember = createMemo<ReturnType<typeof engineFor>>()

  return (props: MarkdownProps) => {
    const { children, isStreaming, onBlocked, onRecover } = props
    checkProps({ children, isStreaming, onBlocked, onRecover })
    const settings = settingsOf(props)
    return remember(settings, () => {
      checkProps(settings)
      return engineFor(settings)
    }).render
  }
}

export function withRoot(
  content: ReactNode[],
  className: MarkdownProps['className'],
): ReactElement {
  return className ? element('div', { className }, content, '') : element(Fragment, {}, content, '')
}
