import type { Element } from 'hast'
import { useMemo, type ReactElement, type ReactNode } from 'react'
import { CopyButton } from './copy-button.js'
import { DownloadButton } from './download-button.js'
import { extensionOf } from './extensions.js'
import type { Buttons } from './options.js'
import { drawnText } from './seen.js'
import type { Words } from './translations.js'
import { useSeen } from './use-seen.js'

interface CodeFrameProps {
  node: Element
  attributes: object
  language: string
  buttons: Buttons
  words: Words
  children?: ReactNode
}

/** A `pre` under its label and buttons, which are not rendered again as it grows. */
export function CodeFrame(props: CodeFrameProps): ReactElement {
  const { node, attributes, language, buttons, words, children } = props
  const { ref, getSeen } = useSeen<HTMLPreElement>(node)
  const bar = useMemo(() => {
    const getText = () => drawnText(getSeen()).replace(/\n$/, '')
    if (!language && !buttons.copy && !buttons.download) return undefined
    return (
      <div data-hardmark="controls">
        {language && (
          <span data-hardmark="language" translate="no">
            {language}
          </span>
        )}
        {buttons.download && (
          <DownloadButton
            label={words.downloadCode}
            fileName={`code.${extensionOf(language)}`}
            getText={getText}
          />
        )}
        {buttons.copy && (
          <CopyButton icon="copy" label={words.copyCode} getText={getText} words={words} />
        )}
      </div>
    )
  }, [buttons, getSeen, language, words])

  return (
    <div data-hardmark="code-block">
      {bar}
      {/* What scrolls must be within reach of a keyboard. */}
      <pre tabIndex={0} {...attributes} ref={ref}>
        {children}
      </pre>
    </div>
  )
}
