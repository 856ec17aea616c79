import { memo, useEffect, useState, type ReactElement } from 'react'
import { ControlButton } from './control-button.js'
import type { IconName } from './icon.js'
import type { AllTranslations } from './translations.js'

interface CopyButtonProps {
  icon: IconName
  label: string
  shortLabel?: string
  getText: () => string
  translations: AllTranslations
}

const resultIcons = { copied: 'copied', copyFailed: 'cross' } as const

/** How long the result of a copy shows, in milliseconds. */
const resultTime = 2000

export const CopyButton = /* @__PURE__ */ memo(function CopyButton(
  props: CopyButtonProps,
): ReactElement {
  const { icon, label, shortLabel, getText, translations } = props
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

  return (
    <ControlButton
      kind="copy"
      icon={result ? resultIcons[result] : icon}
      label={result ? translations[result] : label}
      shortLabel={shortLabel}
      aria-live="polite"
      onClick={copy}
    />
  )
})
