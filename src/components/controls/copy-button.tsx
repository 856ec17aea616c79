import { memo, useEffect, useState, type ReactElement } from 'react'
import type { OnDemand } from '../../base/on-demand.js'
import { writeClipboard } from '../copy/clipboard.js'
import { ControlButton } from './control-button.js'
import { crossIcon } from './icon.js'
import type { Translations } from './translations.js'

interface CopyButtonProps {
  label: string
  shortLabel?: string
  getText: () => string
  getHtml?: () => string
  /** What those two need. */
  part?: OnDemand
  translations: Translations
}

const icons = {
  copy: 'M5.5 5.5h8v8h-8zM10.5 3.5v-1h-8v8h1',
  copied: 'M3 8.5l3.5 3.5L13 4.5',
  copyFailed: crossIcon,
}

/** How long the result of a copy shows, in milliseconds. */
const resultTime = 2000

export const CopyButton = /* @__PURE__ */ memo(function CopyButton(
  props: CopyButtonProps,
): ReactElement {
  const { label, shortLabel, getText, getHtml, part, translations } = props
  const [result, setResult] = useState<'copied' | 'copyFailed'>()

  useEffect(() => {
    if (!result) return undefined
    const timer = setTimeout(() => setResult(undefined), resultTime)
    return () => clearTimeout(timer)
  }, [result])

  async function copy(): Promise<void> {
    // Safari copies only in the click's own task, so this waits only if it must.
    if (part && !part.value) await part.load().catch(() => {})
    const isCopied = (!part || part.value) && (await writeClipboard(getText(), getHtml?.()))
    setResult(isCopied ? 'copied' : 'copyFailed')
  }

  return (
    <>
      <ControlButton
        kind="copy"
        icon={icons[result ?? 'copy']}
        label={result ? translations[result] : label}
        shortLabel={shortLabel}
        onClick={copy}
      />
      {/* A screen reader announces a change only in a region that was there before. */}
      <span data-hardmark="status" role="status">
        {result && translations[result]}
      </span>
    </>
  )
})
