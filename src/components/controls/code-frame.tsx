import type { Element } from 'hast'
import {
  useContext,
  useMemo,
  useState,
  type ComponentPropsWithoutRef,
  type CSSProperties,
  type ReactElement,
  type ReactNode,
} from 'react'
import { languageOf } from '../copy/nodes.js'
import { clickTools } from './click-tools.js'
import { ControlButton } from './control-button.js'
import { CopyButton } from './copy-button.js'
import { DownloadButton } from './download-button.js'
import { titleIn } from './fence-title.js'
import { useIsIncomplete } from './incomplete.js'
import { codeIn } from '../copy/drawn-text.js'
import { SettingsContext } from './settings.js'
import { useCollapse } from './use-collapse.js'
import { useScrollRegion } from './use-scroll-region.js'
import { useSeen } from './use-seen.js'

type CodeFrameProps = ComponentPropsWithoutRef<'pre'> & { node: Element; actions?: ReactNode }

const wrapIcon = 'M2 3.5h12M2 8h9.5a2.25 2.25 0 0 1 0 4.5H8M9.5 10.5l-2 2 2 2M2 12.5h3'

/** It is inline, so that the toggle works with no stylesheet. */
const wrapped: CSSProperties = { whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }

/** A `pre` under its label and buttons, which are not rendered again as it grows. */
export function CodeFrame({
  node,
  actions,
  children,
  ...attributes
}: CodeFrameProps): ReactElement {
  const { controls, translations } = useContext(SettingsContext)
  const { collapse, copy, download, wrap } = controls.code || {}
  const [code] = node.children
  const { className, metastring } =
    code?.type === 'element' ? code.properties : ({} as Element['properties'])
  const [language, title] = [languageOf(className), titleIn(String(metastring ?? ''))]
  const { ref, getSeen } = useSeen<HTMLPreElement>(node)
  const [isWrapped, setWrapped] = useState(false)
  const region = useScrollRegion(ref, translations.codeRegion, children)
  const collapsed = useCollapse(node, collapse, useIsIncomplete(), translations)
  const bar = useMemo(() => {
    const getText = () => codeIn(getSeen())
    if (!language && !title && !actions && !wrap && !download && !copy) return undefined
    return (
      <div data-hardmark="controls">
        {title && (
          <span data-hardmark="title" translate="no">
            {title}
          </span>
        )}
        {language && (
          <span data-hardmark="language" translate="no">
            {language}
          </span>
        )}
        {actions}
        {wrap && (
          <ControlButton
            kind="wrap"
            icon={wrapIcon}
            label={translations.wrapCode}
            aria-pressed={isWrapped}
            onClick={() => setWrapped(!isWrapped)}
          />
        )}
        {download && (
          <DownloadButton
            label={translations.downloadCode}
            getName={() => clickTools.value!.fileNameFor(title, language)}
            getText={getText}
          />
        )}
        {copy && (
          <CopyButton label={translations.copyCode} getText={getText} translations={translations} />
        )}
      </div>
    )
  }, [actions, copy, download, wrap, isWrapped, getSeen, language, title, translations])

  if (!controls.code && !actions) return <pre {...attributes}>{children}</pre>
  const style = wrap && isWrapped ? { ...attributes.style, ...wrapped } : attributes.style
  return (
    <div data-hardmark="code-block" {...collapsed.attributes}>
      {bar}
      <pre {...region} {...attributes} style={style} ref={ref}>
        {children}
      </pre>
      {collapsed.button}
    </div>
  )
}
