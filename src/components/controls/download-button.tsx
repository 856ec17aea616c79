import type { ReactElement } from 'react'
import { clickTools } from './click-tools.js'
import { ControlButton } from './control-button.js'

interface DownloadButtonProps {
  label: string
  shortLabel?: string
  /** Its extension is one of ours. */
  getName: () => string
  getText: () => string | Promise<string>
}

const icon = 'M8 2v8M4.5 7L8 10.5 11.5 7M2.5 13.5h11'

/** How long a browser gets to read the file, in milliseconds. */
const readingTime = 60_000

export function DownloadButton(props: DownloadButtonProps): ReactElement {
  const { label, shortLabel, getName, getText } = props

  async function download(): Promise<void> {
    if (!clickTools.value) await clickTools.load()
    // With this type no browser adds an extension of its own, or shows the file as a page.
    const url = URL.createObjectURL(
      new Blob([await getText()], { type: 'application/octet-stream' }),
    )
    Object.assign(document.createElement('a'), { href: url, download: getName() }).click()
    setTimeout(() => URL.revokeObjectURL(url), readingTime)
  }

  return (
    <ControlButton
      kind="download"
      icon={icon}
      label={label}
      shortLabel={shortLabel}
      onClick={download}
    />
  )
}
