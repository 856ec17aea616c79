import type { ReactElement } from 'react'
import { ControlButton } from '../../components/controls/control-button.js'
import { crossIcon } from '../../components/controls/icon.js'
import type { DiagramTranslations } from '../../components/controls/translations.js'
import { useModal } from '../../components/controls/use-modal.js'
import { useZoom } from './use-zoom.js'

interface LargerViewProps {
  image: ReactElement
  translations: DiagramTranslations
  onClose: () => void
}

const icons = {
  zoomIn: 'M3 8h10M8 3v10',
  zoomOut: 'M3 8h10',
  fit: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
}

/** A diagram in a dialog, where it can be zoomed and panned. */
export function LargerView({ image, translations, onClose }: LargerViewProps): ReactElement {
  const dialog = useModal(onClose)
  // The picture can be measured only after the effect above has opened the dialog.
  const { picture, zoomIn, zoomOut, fit, onKeyDown } = useZoom()
  return (
    <dialog
      {...dialog}
      data-hardmark="diagram-dialog"
      aria-label={translations.enlargeDiagram}
      onKeyDown={onKeyDown}
    >
      <div data-hardmark="controls">
        <ControlButton
          kind="zoom-out"
          icon={icons.zoomOut}
          label={translations.zoomOut}
          onClick={zoomOut}
        />
        <ControlButton
          kind="zoom-in"
          icon={icons.zoomIn}
          label={translations.zoomIn}
          onClick={zoomIn}
        />
        <ControlButton
          kind="zoom-fit"
          icon={icons.fit}
          label={translations.zoomToFit}
          onClick={fit}
        />
        <ControlButton
          kind="close"
          icon={crossIcon}
          label={translations.closeDiagram}
          onClick={onClose}
        />
      </div>
      <div data-hardmark="picture" tabIndex={0} {...picture}>
        {image}
      </div>
    </dialog>
  )
}
