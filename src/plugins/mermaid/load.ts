import { mayFetch } from './guard.js'
import { maxEdges, maxLength } from './source.js'

/** Gives the markup of a diagram, or throws. */
export type Render = (source: string, theme: string) => Promise<string>

/** As much of Mermaid as is used, in all the versions that are supported. */
interface Mermaid {
  initialize: (config: object) => void
  render: (id: string, source: string, container?: Element) => Promise<{ svg: string }>
  mermaidAPI?: { getSiteConfig: () => object }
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

const id = 'hardmark-diagram'
/** What older versions, and their layout of mind maps, add to the page and do not take away. */
const leftovers = '.mermaidTooltip, style[id$="cytoscape_stylesheet"], body > #cy'

export async function loadMermaid(): Promise<Render> {
  const module: { default: unknown; createMermaid?: () => unknown } = await import('mermaid')
  const own = module.createMermaid?.() as Mermaid | undefined
  if (!own) return (source, theme) => renderInPage(module.default as Mermaid, source, theme)

  // From version 13 on, Mermaid has instances of their own, and does not touch the page.
  return async (source, theme) => {
    own.initialize({ ...config, theme })
    return (await own.render(id, source)).svg
  }
}

async function renderInPage(mermaid: Mermaid, source: string, theme: string): Promise<string> {
  if (mayFetch(source)) throw new Error('the diagram could make a request')
  const ofApplication = mermaid.mermaidAPI!.getSiteConfig()
  const box = document.body.appendChild(document.createElement('div'))
  box.style.cssText =
    'position: fixed; top: 0; left: 0; width: 800px; height: 0; contain: strict; opacity: 0'
  box.inert = true
  const wereThere = new Set(document.querySelectorAll(leftovers))
  try {
    mermaid.initialize({ ...config, theme })
    return (await mermaid.render(id, source, box)).svg
  } finally {
    box.remove()
    for (const node of document.querySelectorAll(leftovers)) if (!wereThere.has(node)) node.remove()
    mermaid.initialize(ofApplication)
  }
}
