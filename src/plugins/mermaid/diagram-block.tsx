import { useContext, useMemo, useRef, useState, type CSSProperties, type ReactElement } from 'react'
import { CodeBlock, type CodeRendererProps } from '../../components/controls/blocks.js'
import { ControlButton } from '../../components/controls/control-button.js'
import { CopyButton } from '../../components/controls/copy-button.js'
import { DownloadButton } from '../../components/controls/download-button.js'
import { markInvisible } from '../../components/controls/invisible.js'
import { SettingsContext } from '../../components/controls/settings.js'
import { diagramTranslations } from '../../components/controls/translations.js'
import type { Drawer } from './draw.js'
import { LargerView } from './larger-view.js'
import type { Picture } from './picture.js'
import { usePicture } from './use-picture.js'
import { minReadableScale } from './use-zoom.js'

interface DiagramBlockProps {
  fence: CodeRendererProps
  drawer: Drawer
}

const icons = {
  source: 'M5.5 4.5L2 8l3.5 3.5M10.5 4.5L14 8l-3.5 3.5',
  enlarge: 'M9.5 2.5h4v4M13.5 2.5L9.5 6.5M6.5 13.5h-4v-4M2.5 13.5l4-4',
}

/** A block of code until its picture is there. */
export function DiagramBlock({ fence, drawer }: DiagramBlockProps): ReactElement {
  const block = useRef<HTMLDivElement>(null)
  const picture = usePicture(block, fence.isIncomplete ? undefined : fence.code, drawer)
  return (
    <div data-hardmark="diagram-block" ref={block}>
      {picture ? (
        <Diagram fence={fence} drawer={drawer} picture={picture} />
      ) : (
        <CodeBlock {...fence} />
      )}
    </div>
  )
}

function Diagram({
  fence,
  drawer,
  picture,
}: DiagramBlockProps & { picture: Picture }): ReactElement {
  const { controls, translations: ofMessage } = useContext(SettingsContext)
  const translations = { ...diagramTranslations, ...ofMessage }
  const [showsSource, setShowsSource] = useState(false)
  const [isEnlarged, setEnlarged] = useState(false)
  const { svg, width, height, text } = picture
  const src = useMemo(() => `data:image/svg+xml,${encodeURIComponent(svg)}`, [svg])
  const alt = translations.diagram.replace('{text}', () => text)
  const image = (
    <img
      src={src}
      alt={alt}
      width={Math.ceil(width)}
      height={Math.ceil(height)}
      draggable={false}
    />
  )
  const bounds = {
    '--_min-width': `${Math.ceil(width * minReadableScale)}px`,
    '--_ratio': width / height,
  }
  const buttons = controls.diagram
  // A downloaded SVG has no background, and is mostly opened on a white one.
  const getFile = async () => ((await drawer.draw(fence.code, 'light')) ?? picture).svg

  return (
    <div data-hardmark="diagram">
      {buttons && (
        <div data-hardmark="controls">
          <span data-hardmark="language" translate="no">
            {fence.language}
          </span>
          <ControlButton
            kind="source"
            icon={icons.source}
            label={translations.showDiagramSource}
            aria-pressed={showsSource}
            onClick={() => setShowsSource(!showsSource)}
          />
          <ControlButton
            kind="enlarge"
            icon={icons.enlarge}
            label={translations.enlargeDiagram}
            onClick={() => setEnlarged(true)}
          />
          {buttons.download && (
            <DownloadButton
              label={translations.downloadDiagram}
              fileName="diagram.svg"
              getText={getFile}
            />
          )}
          {buttons.copy && (
            <CopyButton
              label={translations.copyDiagram}
              getText={() => fence.code}
              translations={translations}
            />
          )}
        </div>
      )}
      {/* What scrolls must be within reach of a keyboard. */}
      <div data-hardmark="picture" tabIndex={0} style={bounds as CSSProperties}>
        {image}
      </div>
      {buttons && showsSource && (
        <pre tabIndex={0} translate="no">
          <code>{markInvisible(fence.code)}</code>
        </pre>
      )}
      {isEnlarged && (
        <LargerView image={image} translations={translations} onClose={() => setEnlarged(false)} />
      )}
    </div>
  )
}
