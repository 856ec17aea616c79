import type { Element } from 'hast'
import { useContext, useMemo, type ComponentPropsWithoutRef, type ReactElement } from 'react'
import { languageOf } from './code.js'
import { CopyButton } from './copy-button.js'
import { DownloadButton } from './download-button.js'
import { extensionOf } from './extensions.js'
import { drawnText } from './seen.js'
import { SettingsContext } from './settings.js'
import { useSeen } from './use-seen.js'

type CodeFrameProps = ComponentPropsWithoutRef<'pre'> & { node: Element }

/** A `pre` under its label and buttons, which are not rendered again as it grows. */
export function CodeFrame({ node, children, ...attributes }: CodeFrameProps): ReactElement {
  const { controls, translations } = useContext(SettingsContext)
  const buttons = controls.code
  const [code] = node.children
  const language = code?.type === 'element' ? languageOf(code.properties.className) : ''
  const { ref, getSeen } = useSeen<HTMLPreElement>(node)
  const bar = useMemo(() => {
    const getText = () => drawnText(getSeen()).replace(/\n$/, '')
    if (!buttons || (!language && !buttons.copy && !buttons.download)) return undefined
    return (
      <div data-hardmark="controls">
        {language && (
          <span data-hardmark="language" translate="no">
            {language}
          </span>
        )}
        {buttons.download && (
          <DownloadButton
            label={translations.downloadCode}
            fileName={`code.${extensionOf(language)}`}
            getText={getText}
          />
        )}
        {buttons.copy && (
          <CopyButton
            icon="copy"
            label={translations.copyCode}
            getText={getText}
            translations={translations}
          />
        )}
      </div>
    )
  }, [buttons, getSeen, language, translations])

  if (!buttons) return <pre {...attributes}>{children}</pre>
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
