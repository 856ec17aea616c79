import type { Element } from 'hast'
import {
  useCallback,
  useImperativeHandle,
  useMemo,
  useRef,
  type ReactElement,
  type ReactNode,
} from 'react'
import type { Translations } from './translations.js'
import { CopyButton } from './copy-button.js'
import { drawnText, seenPart } from './seen.js'
import { tableToCsv, tableToMarkdown } from './table-text.js'

interface BlockProps {
  node: Element
  attributes: object
  words: Translations
  children?: ReactNode
}

// Both scroll sideways, and what scrolls must be within reach of a keyboard. Their buttons are not
// rendered again as the block grows.

export function CodeBlock({
  node,
  attributes,
  language,
  words,
  children,
}: BlockProps & { language: string }): ReactElement {
  const { ref, getSeen } = useSeen<HTMLPreElement>(node)
  const bar = useMemo(() => {
    const getText = () => drawnText(getSeen()).replace(/\n$/, '')
    return (
      <div data-hardmark="controls">
        {language && (
          <span data-hardmark="language" translate="no">
            {language}
          </span>
        )}
        <CopyButton icon="copy" label={words.copyCode} getText={getText} words={words} />
      </div>
    )
  }, [getSeen, language, words])

  return (
    <div data-hardmark="code-block">
      {bar}
      <pre tabIndex={0} {...attributes} ref={ref}>
        {children}
      </pre>
    </div>
  )
}

export function TableBlock({ node, attributes, words, children }: BlockProps): ReactElement {
  const { ref, getSeen } = useSeen<HTMLTableElement>(node)
  const { dir, ...rest } = attributes as { dir?: string }
  const bar = useMemo(
    () => (
      <div data-hardmark="controls">
        <CopyButton
          icon="copy"
          label={words.copyTableAsMarkdown}
          shortLabel={words.tableFormatMarkdown}
          getText={() => tableToMarkdown(getSeen())}
          words={words}
        />
        <CopyButton
          icon="grid"
          label={words.copyTableAsCsv}
          shortLabel={words.tableFormatCsv}
          getText={() => tableToCsv(getSeen())}
          words={words}
        />
      </div>
    ),
    [getSeen, words],
  )

  return (
    <div data-hardmark="table-block" dir={dir}>
      <div data-hardmark="scroll" tabIndex={0}>
        <table {...rest} ref={ref}>
          {children}
        </table>
      </div>
      {bar}
    </div>
  )
}

/**
 * Gives a lasting function for what the reader sees of a node. It reads the tree, as the page also
 * holds our marks and whatever a caller's renderers add.
 */
function useSeen<Shown extends HTMLElement>(node: Element) {
  const ref = useRef<Shown>(null)
  const latest = useRef(node)
  // Set at commit, like a layout effect, of which React 18 would warn on the server.
  useImperativeHandle(latest, () => node)
  const getSeen = useCallback(() => seenPart(latest.current, ref.current), [])
  return { ref, getSeen }
}
