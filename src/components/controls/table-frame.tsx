import type { Element } from 'hast'
import {
  useContext,
  useEffect,
  useMemo,
  useRef,
  useState,
  type ReactElement,
  type ReactNode,
} from 'react'
import { ControlButton } from './control-button.js'
import { CopyButton } from './copy-button.js'
import { DownloadButton } from './download-button.js'
import { useIsIncomplete } from './incomplete.js'
import { enlargeIcon, LargerView } from './larger-view.js'
import { SettingsContext } from './settings.js'
import { clickTools } from './click-tools.js'
import { useScrollRegion } from './use-scroll-region.js'
import { useSeen } from './use-seen.js'

interface TableFrameProps {
  node: Element | undefined
  attributes: object
  actions: ReactNode
  children?: ReactNode
}

/** Without it, Excel does not read a file as UTF-8. */
const byteOrderMark = '\uFEFF'

/** A table that scrolls, under its buttons, which are not rendered again as it grows. */
export function TableFrame({ node, attributes, actions, children }: TableFrameProps): ReactElement {
  const { controls, translations } = useContext(SettingsContext)
  const { copy, download, enlarge } = controls.table || {}
  const { ref, getSeen } = useSeen<HTMLTableElement>(node)
  const { dir, ...rest } = attributes as { dir?: string }
  const [isEnlarged, setEnlarged] = useState(false)
  const growing = useIsIncomplete() ? '' : undefined
  useEffect(() => (copy ? clickTools.prefetch() : undefined), [copy])
  const bar = useMemo(() => {
    const getMarkdown = () => clickTools.value!.tableToMarkdown(getSeen())
    const getCsv = () => clickTools.value!.tableToCsv(getSeen())
    const getHtml = () => clickTools.value!.tableToHtml(getSeen())
    if (!actions && !copy && !download && !enlarge) return undefined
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
              part={clickTools}
              translations={translations}
            />
            <CopyButton
              label={translations.copyTableAsCsv}
              shortLabel={translations.tableFormatCsv}
              getText={getCsv}
              getHtml={getHtml}
              part={clickTools}
              translations={translations}
            />
          </>
        )}
        {download && (
          <>
            <DownloadButton
              label={translations.downloadTableAsMarkdown}
              shortLabel={translations.tableFileMarkdown}
              getName={() => 'table.md'}
              getText={getMarkdown}
            />
            <DownloadButton
              label={translations.downloadTableAsCsv}
              shortLabel={translations.tableFileCsv}
              getName={() => 'table.csv'}
              getText={() => byteOrderMark + getCsv()}
            />
          </>
        )}
        {enlarge && (
          <ControlButton
            kind="enlarge"
            icon={enlargeIcon}
            label={translations.enlargeTable}
            onClick={() => setEnlarged(true)}
          />
        )}
      </div>
    )
  }, [actions, copy, download, enlarge, getSeen, translations])

  return (
    <div data-hardmark="table-block" data-growing={growing} dir={dir}>
      {bar}
      <Scroll label={translations.tableRegion}>
        <table {...rest} ref={ref}>
          {children}
        </table>
      </Scroll>
      {isEnlarged && (
        <LargerView
          label={translations.tableRegion}
          closeLabel={translations.closeTable}
          onClose={() => setEnlarged(false)}
        >
          <div
            data-hardmark="scroll"
            tabIndex={0}
            role="group"
            aria-label={translations.tableRegion}
          >
            <table {...rest} ref={(table) => dropIds(table)}>
              {children}
            </table>
          </div>
        </LargerView>
      )}
    </div>
  )
}

/** The message's ids, such as that of a footnote's mark, stay with the table on the page. */
function dropIds(table: HTMLElement | null): void {
  for (const node of table?.querySelectorAll('[id^=user-content-], [data-footnote-ref]') ?? [])
    node.removeAttribute('id')
}

function Scroll({ label, children }: { label: string; children: ReactNode }): ReactElement {
  const ref = useRef<HTMLDivElement>(null)
  return (
    <div data-hardmark="scroll" {...useScrollRegion(ref, label, children)} ref={ref}>
      {children}
    </div>
  )
}
