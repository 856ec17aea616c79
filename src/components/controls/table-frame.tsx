import type { Element } from 'hast'
import { useContext, useMemo, type ReactElement, type ReactNode } from 'react'
import { CopyButton } from './copy-button.js'
import { DownloadButton } from './download-button.js'
import { SettingsContext } from './settings.js'
import { tableToCsv, tableToHtml, tableToMarkdown } from './table-text.js'
import { useSeen } from './use-seen.js'

interface TableFrameProps {
  node: Element | undefined
  attributes: object
  actions: ReactNode
  children?: ReactNode
}

/** Without it, Excel does not read a file as UTF-8. */
const byteOrderMark = '\uFEFF'

/** A table that scrolls, above its buttons, which are not rendered again as it grows. */
export function TableFrame({ node, attributes, actions, children }: TableFrameProps): ReactElement {
  const { controls, translations } = useContext(SettingsContext)
  const { copy, download } = controls.table || {}
  const { ref, getSeen } = useSeen<HTMLTableElement>(node)
  const { dir, ...rest } = attributes as { dir?: string }
  const bar = useMemo(() => {
    const getMarkdown = () => tableToMarkdown(getSeen())
    const getCsv = () => tableToCsv(getSeen())
    const getHtml = () => tableToHtml(getSeen())
    if (!actions && !copy && !download) return undefined
    return (
      <div data-hardmark="controls">
        {actions}
        {copy && (
          <>
            <CopyButton
              label={translations.copyTableAsMarkdown}
              shortLabel={translations.tableFormatMarkdown}
              getText={getMarkdown}
              getHtml={getHtml}
              translations={translations}
            />
            <CopyButton
              label={translations.copyTableAsCsv}
              shortLabel={translations.tableFormatCsv}
              getText={getCsv}
              getHtml={getHtml}
              translations={translations}
            />
          </>
        )}
        {download && (
          <>
            <DownloadButton
              label={translations.downloadTableAsMarkdown}
              shortLabel={translations.tableFileMarkdown}
              fileName="table.md"
              getText={getMarkdown}
            />
            <DownloadButton
              label={translations.downloadTableAsCsv}
              shortLabel={translations.tableFileCsv}
              fileName="table.csv"
              getText={() => byteOrderMark + getCsv()}
            />
          </>
        )}
      </div>
    )
  }, [actions, copy, download, getSeen, translations])

  return (
    <div data-hardmark="table-block" dir={dir}>
      {/* What scrolls must be within reach of a keyboard. */}
      <div data-hardmark="scroll" tabIndex={0}>
        <table {...rest} ref={ref}>
          {children}
        </table>
      </div>
      {bar}
    </div>
  )
}
