import { isRecord } from '../../base/check.js'
import { isEqual } from '../../base/equal.js'
import { inClosedFrame } from './frame.js'

// Mermaid 11 and 12 have one configuration for the whole page, and draw in the DOM.

export interface OlderMermaid {
  initialize: (config: object) => void
  render: (id: string, source: string, container: Element) => Promise<{ svg: string }>
  getRegisteredDiagramsMetadata?: () => { id: string }[]
  /** Not public. */
  mermaidAPI: {
    defaultConfig: Config
    getSiteConfig: () => Config
    getDiagramFromText: (source: string) => Promise<ParsedDiagram>
  }
}

interface ParsedDiagram {
  type: string
  db?: { getData?: () => { nodes?: { img?: unknown }[] } }
}

type Config = Record<string, unknown>

/**
 * A sequence diagram measures a label with a formula in the page, and not in the frame. Mermaid's
 * sanitizer is the last step before that, and is told to keep MathML and these bare elements alone.
 */
const textAndMath = {
  USE_PROFILES: { mathMl: true },
  ADD_TAGS: ['b', 'br', 'div', 'em', 'i', 'span', 'strong'],
  // Without its style, a displayed formula would part its line in three.
  FORBID_ATTR: ['display'],
}

/** What Mermaid, and its layout of mind maps, add to the page and do not take away. */
const leftovers = '.mermaidTooltip, style[id$="cytoscape_stylesheet"], body > #cy'

/** Throws unless this Mermaid can be kept from making requests. */
export async function prepareOlderMermaid(mermaid: OlderMermaid, id: string, config: Config) {
  const { getDiagramFromText } = mermaid.mermaidAPI

  await leavingNoTrace(mermaid, async () => {
    mermaid.initialize(config)
    // Mermaid tells its version only in a diagram with a large parser. This kind came with 11.16.
    const kinds = mermaid.getRegisteredDiagramsMetadata?.() ?? []
    if (!kinds.some((kind) => kind.id === 'swimlane')) {
      throw new Error('this version is not supported. Install 11.16 or later')
    }
    if (!hasImage(await getDiagramFromText('flowchart\nA@{ img: "data:," }'))) {
      throw new Error('this version is not supported, as its images cannot be found')
    }
  })

  return (source: string, theme: string) =>
    leavingNoTrace(mermaid, async () => {
      mermaid.initialize({ ...config, theme })
      const diagram = await getDiagramFromText(source)
      if (hasImage(diagram)) throw new Error('the diagram has an image')
      if (diagram.type === 'sequence') {
        mermaid.initialize({ ...config, theme, dompurifyConfig: textAndMath })
      }
      return (await inClosedFrame(id, (container) => mermaid.render(id, source, container))).svg
    })
}

/** The page itself would load the image of a node. Only Mermaid's parser knows all its spellings. */
function hasImage({ db }: ParsedDiagram): boolean {
  return db?.getData?.().nodes?.some(({ img }) => img) ?? false
}

async function leavingNoTrace<Result>(mermaid: OlderMermaid, work: () => Promise<Result>) {
  const ofApplication = mermaid.mermaidAPI.getSiteConfig()
  const wereThere = new Set(document.querySelectorAll(leftovers))
  try {
    return await work()
  } finally {
    for (const node of document.querySelectorAll(leftovers)) if (!wereThere.has(node)) node.remove()
    restoreConfig(mermaid, ofApplication)
  }
}

/**
 * What is passed to `initialize` wins over the theme that a diagram names for itself. So only the
 * application's own choices are passed again, and not the colours that Mermaid took from its theme.
 */
function restoreConfig(mermaid: OlderMermaid, config: Config): void {
  const { getSiteConfig, defaultConfig } = mermaid.mermaidAPI
  const theme = config.theme === defaultConfig.theme ? {} : { theme: config.theme }
  mermaid.initialize(theme)
  mermaid.initialize({ ...theme, ...differences(config, getSiteConfig()) })
}

function differences(config: Config, defaults: Config): Config {
  const changed = Object.entries(config)
    .filter(([key, value]) => !isEqual(value, defaults[key]))
    .map(([key, value]) => {
      const usual = defaults[key]
      return [key, isRecord(value) && isRecord(usual) ? differences(value, usual) : value]
    })
  return Object.fromEntries(changed)
}
