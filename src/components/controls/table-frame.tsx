import type { Element } from 'hast'
import { useMemo, type ReactElement, type ReactNode } from 'react'
import { CopyButton } from './copy-button.js'
import { DownloadButton } from './download-button.js'
import type { Buttons } from './options.js'
import { tableToCsv, tableToMarkdown } from './table-text.js'
import type { AllTranslations } from './translations.js'
import { useSeen } from './use-seen.js'

interface TableFrameProps {
  node: Element | undefined
  attributes: object
  buttons: Buttons
  translations: AllTranslations
  children?: ReactNode
}

/** A table that scrolls, above its buttons, which are not rendered again as it grows. */
export function TableFrame({
  node,
  attributes,
  buttons,
  translations,
  children,
}: TableFrameProps): ReactElement {
  const { ref, getSeen } = useSeen<HTMLTableElement>(node)
  const { dir, ...rest } = attributes as { dir?: string }
  const bar = useMemo(() => {
    const markdown = {
      shortLabel: translations.tableFormatMarkdown,
      getText: () => tableToMarkdown(getSeen()),
    }
    const csv = { shortLabel: translations.tableFormatCsv, getText: () => tableToCsv(getSeen()) }
    if (!buttons.copy && !buttons.download) return undefined
    return (
      <div data-hardmark="controls">
        {buttons.copy && (
          <>
            <CopyButton
              icon="copy"
              label={translations.copyTableAsMarkdown}
              translations={translations}
              {...markdown}
            />
            <CopyButton
              icon="grid"
              label={translations.copyTableAsCsv}
              translations={translations}
              {...csv}
            />
          </>
        )}
        {buttons.download && (
          <>
            <DownloadButton
              label={translations.downloadTableAsMarkdown}
              fileName="table.md"
              {...markdown}
            />
            <DownloadButton label={translations.downloadTableAsCsv} fileName="table.csv" {...csv} />
          </>
        )}
      </div>
    )
  }, [buttons, getSeen, translations])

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
