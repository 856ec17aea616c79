'use client'

import type { Element } from 'hast'
import { useContext, type ComponentPropsWithoutRef, type ReactElement, type ReactNode } from 'react'
import { isString, reject } from '../../base/check.js'
import { CodeFrame } from './code-frame.js'
import { Code } from './code.js'
import { toCodeBlock } from '../copy/nodes.js'
import { IncompleteContext, useIsIncomplete } from './incomplete.js'
import { SettingsContext } from './settings.js'
import { TableFrame } from './table-frame.js'

/** What an entry of `codeRenderers` gets. */
export interface CodeRendererProps {
  /** The content of the fence, with no last line end. */
  code: string
  language: string
  /** What follows the language in the opening line, or `''`. */
  meta: string
  /** Whether the fence is still being written. */
  isIncomplete: boolean
}

interface WithActions {
  /** Your own buttons, which are shown before ours. */
  actions?: ReactNode
}

export type CodeBlockProps = Pick<CodeRendererProps, 'code'> &
  Partial<CodeRendererProps> &
  WithActions

export type TableBlockProps = ComponentPropsWithoutRef<'table'> & {
  node?: Element | undefined
} & WithActions

/** Our block of code, with the highlighting, controls and translations of the message that it is in. */
export function CodeBlock({
  code,
  language = '',
  meta,
  isIncomplete,
  actions,
}: CodeBlockProps): ReactElement {
  if (!isString(code)) reject('code', code, 'the text of the block as one string')
  const isInLiveBlock = useIsIncomplete()
  const text = code && `${code}\n`
  const className = language ? `language-${language}` : undefined
  return (
    <IncompleteContext.Provider value={isIncomplete ?? isInLiveBlock}>
      <CodeFrame node={toCodeBlock(text, language, meta)} actions={actions} translate="no">
        <Code className={className} translate="no">
          {text}
        </Code>
      </CodeFrame>
    </IncompleteContext.Provider>
  )
}

/** Our table, with the controls and translations of the message that it is in. */
export function TableBlock({
  node,
  actions,
  children,
  ...attributes
}: TableBlockProps): ReactElement {
  const { controls } = useContext(SettingsContext)
  if (!controls.table && !actions) return <table {...attributes}>{children}</table>
  return (
    <TableFrame node={node} attributes={attributes} actions={actions}>
      {children}
    </TableFrame>
  )
}
