import type { ComponentProps, ReactElement } from 'react'
import { Icon } from './icon.js'

interface ControlButtonProps extends Pick<ComponentProps<'button'>, 'aria-pressed' | 'onClick'> {
  /** Its `data-hardmark`. */
  kind: string
  /** The path of an `Icon`. */
  icon: string
  label: string
  /** Drawn by the stylesheet, so that it is not part of a selection of the message. */
  shortLabel?: string | undefined
}

export function ControlButton({
  kind,
  icon,
  label,
  shortLabel,
  ...rest
}: ControlButtonProps): ReactElement {
  return (
    <button
      type="button"
      data-hardmark={kind}
      data-label={shortLabel}
      aria-label={label}
      title={label}
      {...rest}
    >
      <Icon path={icon} />
    </button>
  )
}
