import type { ReactElement } from 'react'
import { ControlButton } from '../../components/controls/control-button.js'
import { LargerView } from '../../components/controls/larger-view.js'
import type { DiagramTranslations } from '../../components/controls/translations.js'
import { useZoom } from './use-zoom.js'

interface ZoomViewProps {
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
export function ZoomView({ image, translations, onClose }: ZoomViewProps): ReactElement {
  const { picture, zoomIn, zoomOut, fit, onKeyDown } = useZoom()
  const buttons = (
    <>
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
    </>
  )
  return (
    <LargerView
      label={translations.enlargeDiagram}
      closeLabel={translations.closeDiagram}
      buttons={buttons}
      onClose={onClose}
      onKeyDown={onKeyDown}
    >
      <div
        data-hardmark="picture"
        tabIndex={0}
        role="group"
        aria-label={translations.diagramRegion}
        {...picture}
      >
        {image}
      </div>
    </LargerView>
  )
}
