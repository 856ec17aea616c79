import {
  useContext,
  useEffect,
  useMemo,
  useRef,
  useState,
  type CSSProperties,
  type ReactElement,
} from 'react'
import { AcrossCommit } from '../../components/controls/across-commit.js'
import { CodeBlock, type CodeRendererProps } from '../../components/controls/blocks.js'
import { ControlButton } from '../../components/controls/control-button.js'
import { CopyButton } from '../../components/controls/copy-button.js'
import { toCodeBlock } from '../../components/copy/nodes.js'
import { sources } from '../../components/copy/sources.js'
import { DownloadButton } from '../../components/controls/download-button.js'
import { markInvisible } from '../../components/controls/invisible.js'
import { enlargeIcon } from '../../components/controls/larger-view.js'
import { SettingsContext } from '../../components/controls/settings.js'
import { diagramTranslations } from '../../components/controls/translations.js'
import { useScrollRegion } from '../../components/controls/use-scroll-region.js'
import type { Drawer } from './draw.js'
import type { Picture } from './picture.js'
import { usePicture } from './use-picture.js'
import { minReadableScale } from './use-zoom.js'
import { ZoomView } from './zoom-view.js'

interface DiagramBlockProps {
  fence: CodeRendererProps
  drawer: Drawer
}

const sourceIcon = 'M5.5 4.5L2 8l3.5 3.5M10.5 4.5L14 8l-3.5 3.5'

/** A block of code until its picture is there. */
export function DiagramBlock({ fence, drawer }: DiagramBlockProps): ReactElement {
  const block = useRef<HTMLDivElement>(null)
  const picture = usePicture(block, fence.isIncomplete ? undefined : fence.code, drawer)
  const { code, language } = fence
  useEffect(() => {
    if (block.current) sources.set(block.current, toCodeBlock(code, language))
  }, [code, language])
  return (
    <div data-hardmark="diagram-block" ref={block}>
      <AcrossCommit note={() => noteFocus(block.current)}>
        {picture ? (
          <Diagram fence={fence} drawer={drawer} picture={picture} />
        ) : (
          <CodeBlock {...fence} />
        )}
      </AcrossCommit>
    </div>
  )
}

/** The picture has a toolbar of its own, in which the same button gets the focus, or else the first. */
function noteFocus(block: HTMLElement | null): (() => void) | undefined {
  const focused = (block?.getRootNode?.() as Document | undefined)?.activeElement
  if (!focused || !block!.contains(focused)) return undefined
  return () => {
    if (focused.isConnected) return
    const kind = focused.getAttribute('data-hardmark')
    const buttons = Array.from(block!.querySelectorAll('button'))
    const successor = buttons.find(({ dataset }) => dataset.hardmark === kind) ?? buttons[0]
    successor?.focus({ preventScroll: true })
  }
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
  const frame = useRef<HTMLDivElement>(null)
  const region = useScrollRegion(frame, translations.diagramRegion, svg)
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
            icon={sourceIcon}
            label={translations.showDiagramSource}
            aria-pressed={showsSource}
            onClick={() => setShowsSource(!showsSource)}
          />
          <ControlButton
            kind="enlarge"
            icon={enlargeIcon}
            label={translations.enlargeDiagram}
            onClick={() => setEnlarged(true)}
          />
          {buttons.download && (
            <DownloadButton
              label={translations.downloadDiagram}
              getName={() => 'diagram.svg'}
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
      <div data-hardmark="picture" {...region} style={bounds as CSSProperties} ref={frame}>
        {image}
      </div>
      {buttons && showsSource && <Source code={fence.code} label={translations.codeRegion} />}
      {isEnlarged && (
        <ZoomView image={image} translations={translations} onClose={() => setEnlarged(false)} />
      )}
    </div>
  )
}

function Source({ code, label }: { code: string; label: string }): ReactElement {
  const ref = useRef<HTMLPreElement>(null)
  return (
    <pre translate="no" {...useScrollRegion(ref, label, code)} ref={ref}>
      <code>{markInvisible(code)}</code>
    </pre>
  )
}
