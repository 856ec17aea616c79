import type { Element } from 'hast'
import { useMemo, type ReactElement, type ReactNode } from 'react'
import { CopyButton } from './copy-button.js'
import { DownloadButton } from './download-button.js'
import type { Buttons } from './options.js'
import { tableToCsv, tableToMarkdown } from './table-text.js'
import type { Words } from './translations.js'
import { useSeen } from './use-seen.js'

interface TableFrameProps {
  node: Element | undefined
  attributes: object
  buttons: Buttons
  words: Words
  children?: ReactNode
}

/** A table that scrolls, above its buttons, which are not rendered again as it grows. */
export function TableFrame({
  node,
  attributes,
  buttons,
  words,
  children,
}: TableFrameProps): ReactElement {
  const { ref, getSeen } = useSeen<HTMLTableElement>(node)
  const { dir, ...rest } = attributes as { dir?: string }
  const bar = useMemo(() => {
    const markdown = {
      shortLabel: words.tableFormatMarkdown,
      getText: () => tableToMarkdown(getSeen()),
    }
    const csv = { shortLabel: words.tableFormatCsv, getText: () => tableToCsv(getSeen()) }
    if (!buttons.copy && !buttons.download) return undefined
    return (
      <div data-hardmark="controls">
        {buttons.copy && (
          <>
            <CopyButton icon="copy" label={words.copyTableAsMarkdown} words={words} {...markdown} />
            <CopyButton icon="grid" label={words.copyTableAsCsv} words={words} {...csv} />
          </>
        )}
        {buttons.download && (
          <>
            <DownloadButton
              label={words.downloadTableAsMarkdown}
              fileName="table.md"
              {...markdown}
            />
            <DownloadButton label={words.downloadTableAsCsv} fileName="table.csv" {...csv} />
          </>
        )}
      </div>
    )
  }, [buttons, getSeen, words])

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
