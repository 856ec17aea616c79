import type { Element } from 'hast'
import { useImperativeHandle, useMemo, useRef, type ReactElement, type ReactNode } from 'react'
import type { Translations } from '../streaming/translations.js'
import { CopyButton } from './copy-button.js'
import { tableToCsv, tableToMarkdown } from './table-text.js'

interface BlockProps {
  attributes: object
  words: Translations
  children?: ReactNode
}

// Both scroll sideways, and what scrolls must be within reach of a keyboard. Their buttons are not
// rendered again as the block grows.

export function CodeBlock({
  attributes,
  language,
  text,
  words,
  children,
}: BlockProps & { language: string; text?: string }): ReactElement {
  const pre = useRef<HTMLPreElement>(null)
  const bar = useMemo(() => {
    const getText = () => (text ?? pre.current!.textContent).replace(/\n$/, '')
    return (
      <div data-hardmark="controls">
        {language && <span data-hardmark="language">{language}</span>}
        <CopyButton icon="copy" label={words.copyCode} getText={getText} words={words} />
      </div>
    )
  }, [language, text, words])

  return (
    <div data-hardmark="code-block">
      {bar}
      <pre tabIndex={0} {...attributes} ref={pre}>
        {children}
      </pre>
    </div>
  )
}

export function TableBlock({
  node,
  attributes,
  words,
  children,
}: BlockProps & { node: Element }): ReactElement {
  const latest = useRef(node)
  // Set at commit, like a layout effect, of which React 18 would warn on the server.
  useImperativeHandle(latest, () => node)
  const { dir, ...rest } = attributes as { dir?: string }
  const bar = useMemo(
    () => (
      <div data-hardmark="controls">
        <CopyButton
          icon="copy"
          label={words.copyTableAsMarkdown}
          shortLabel={words.tableFormatMarkdown}
          getText={() => tableToMarkdown(latest.current)}
          words={words}
        />
        <CopyButton
          icon="grid"
          label={words.copyTableAsCsv}
          shortLabel={words.tableFormatCsv}
          getText={() => tableToCsv(latest.current)}
          words={words}
        />
      </div>
    ),
    [words],
  )

  return (
    <div data-hardmark="table-block" dir={dir}>
      <div data-hardmark="scroll" tabIndex={0}>
        <table {...rest}>{children}</table>
      </div>
      {bar}
    </div>
  )
}
