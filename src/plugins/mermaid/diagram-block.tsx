import { useContext, useMemo, useRef, useState, type ReactElement } from 'react'
import { CodeBlock, type CodeRendererProps } from '../../components/controls/blocks.js'
import { ControlButton } from '../../components/controls/control-button.js'
import { CopyButton } from '../../components/controls/copy-button.js'
import { DownloadButton } from '../../components/controls/download-button.js'
import { markInvisible } from '../../components/controls/invisible.js'
import { SettingsContext } from '../../components/controls/settings.js'
import type { AllTranslations } from '../../components/controls/translations.js'
import { useModal } from '../../components/controls/use-modal.js'
import type { Drawer } from './draw.js'
import type { Picture } from './picture.js'
import { usePicture } from './use-picture.js'

interface DiagramBlockProps {
  fence: CodeRendererProps
  drawer: Drawer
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
  const { controls, translations } = useContext(SettingsContext)
  const [showsSource, setShowsSource] = useState(false)
  const [isEnlarged, setEnlarged] = useState(false)
  const { svg, width, height, text } = picture
  const src = useMemo(() => `data:image/svg+xml,${encodeURIComponent(svg)}`, [svg])
  const alt = translations.diagram.replace('{text}', () => text)
  const image = <img src={src} alt={alt} width={Math.ceil(width)} height={Math.ceil(height)} />
  const buttons = controls.diagram
  // A file has no ground, and is mostly opened on a white one.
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
            icon="source"
            label={translations.showDiagramSource}
            aria-pressed={showsSource}
            onClick={() => setShowsSource(!showsSource)}
          />
          <ControlButton
            kind="enlarge"
            icon="enlarge"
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
              icon="copy"
              label={translations.copyDiagram}
              getText={() => fence.code}
              translations={translations}
            />
          )}
        </div>
      )}
      <div data-hardmark="picture">{image}</div>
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

interface LargerViewProps {
  image: ReactElement
  translations: AllTranslations
  onClose: () => void
}

function LargerView({ image, translations, onClose }: LargerViewProps): ReactElement {
  const dialog = useModal(onClose)
  return (
    <dialog {...dialog} data-hardmark="diagram-dialog" aria-label={translations.enlargeDiagram}>
      <div data-hardmark="controls">
        <ControlButton
          kind="close"
          icon="cross"
          label={translations.closeDiagram}
          onClick={onClose}
        />
      </div>
      <div data-hardmark="picture" tabIndex={0}>
        {image}
      </div>
    </dialog>
  )
}
