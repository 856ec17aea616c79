import { inClosedFrame } from './frame.js'
import { maxEdges, maxLength } from './source.js'

/** Gives the markup of a diagram, or throws. */
export type DrawSvg = (source: string, theme: string) => Promise<string>

/** As much of Mermaid as is used, in all the versions that are supported. */
interface Mermaid {
  initialize: (config: object) => void
  render: (id: string, source: string, container?: Element) => Promise<{ svg: string }>
}

/** Versions 11 and 12. */
interface OlderMermaid extends Mermaid {
  mermaidAPI: {
    getSiteConfig: () => object
    getDiagramFromText: (source: string) => Promise<ParsedDiagram>
  }
}

interface ParsedDiagram {
  type: string
  db: { getData?: () => { nodes?: { img?: unknown }[] } }
}

const config = {
  startOnLoad: false,
  securityLevel: 'strict',
  suppressErrorRendering: true,
  maxTextSize: 2 * maxLength,
  maxEdges,
  htmlLabels: false,
  // An image cannot use the page's fonts, and must be measured in the one that it will have.
  fontFamily: 'Arial, Helvetica, sans-serif',
  themeVariables: { fontFamily: 'Arial, Helvetica, sans-serif' },
}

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

const id = 'hardmark-diagram'
/** What older versions, and their layout of mind maps, add to the page and do not take away. */
const leftovers = '.mermaidTooltip, style[id$="cytoscape_stylesheet"], body > #cy'

export async function loadMermaid(): Promise<DrawSvg> {
  const module: { default: unknown; createMermaid?: () => unknown } = await import('mermaid')
  const own = module.createMermaid?.() as Mermaid | undefined
  if (!own) return (source, theme) => renderInFrame(module.default as OlderMermaid, source, theme)

  // From version 13 on, Mermaid has instances of their own, and does not touch the page.
  return async (source, theme) => {
    own.initialize({ ...config, theme })
    return (await own.render(id, source)).svg
  }
}

async function renderInFrame(
  mermaid: OlderMermaid,
  source: string,
  theme: string,
): Promise<string> {
  const ofApplication = mermaid.mermaidAPI.getSiteConfig()
  const wereThere = new Set(document.querySelectorAll(leftovers))
  try {
    mermaid.initialize({ ...config, theme })
    const { type, db } = await mermaid.mermaidAPI.getDiagramFromText(source)
    // The image of a node is loaded by the page too. Only Mermaid's parser knows all its spellings.
    if (db.getData?.().nodes?.some(({ img }) => img)) throw new Error('the diagram has an image')
    if (type === 'sequence') mermaid.initialize({ ...config, theme, dompurifyConfig: textAndMath })
    return (await inClosedFrame(id, (container) => mermaid.render(id, source, container))).svg
  } finally {
    for (const node of document.querySelectorAll(leftovers)) if (!wereThere.has(node)) node.remove()
    mermaid.initialize(ofApplication)
  }
}
