import { memo, useEffect, useState, type ReactElement } from 'react'
import type { Translations } from './translations.js'

interface CopyButtonProps {
  icon: keyof typeof icons
  label: string
  /** Drawn by the stylesheet, so that it is not part of a selection of the message. */
  shortLabel?: string
  getText: () => string
  words: Translations
}

const icons = {
  copy: 'M5.5 5.5h8v8h-8zM10.5 3.5v-1h-8v8h1',
  grid: 'M2.5 3.5h11v9h-11zM2.5 7h11M6.5 3.5v9',
  copied: 'M3 8.5l3.5 3.5L13 4.5',
  copyFailed: 'M4 4l8 8M12 4l-8 8',
}

/** How long the result of a copy shows, in milliseconds. */
const resultTime = 2000

export const CopyButton = /* @__PURE__ */ memo(function CopyButton(
  props: CopyButtonProps,
): ReactElement {
  const { icon, label, shortLabel, getText, words } = props
  const [result, setResult] = useState<'copied' | 'copyFailed'>()

  useEffect(() => {
    if (!result) return undefined
    const timer = setTimeout(() => setResult(undefined), resultTime)
    return () => clearTimeout(timer)
  }, [result])

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(getText())
      setResult('copied')
    } catch {
      // The page is not secure, or the reader has refused.
      setResult('copyFailed')
    }
  }

  const name = result ? words[result] : label
  return (
    <button
      type="button"
      data-hardmark="copy"
      data-label={shortLabel}
      aria-label={name}
      aria-live="polite"
      title={name}
      onClick={copy}
    >
      <svg width="16" height="16" viewBox="0 0 16 16" aria-hidden="true">
        <path
          d={icons[result ?? icon]}
          fill="none"
          stroke="currentColor"
          strokeWidth="1.3"
          strokeLinejoin="round"
        />
      </svg>
    </button>
  )
})
