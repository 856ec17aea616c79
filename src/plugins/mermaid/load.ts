import { prepareOlderMermaid, type OlderMermaid } from './older-mermaid.js'
import { maxEdges, maxLength } from './source.js'

/** Gives the markup of a diagram, or throws. */
export type DrawSvg = (source: string, theme: string) => Promise<string>

/** As much of version 13 as is used. */
interface Mermaid {
  initialize: (config: object) => void
  render: (id: string, source: string) => Promise<{ svg: string }>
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

export async function loadMermaid(): Promise<DrawSvg> {
  const module: { default: unknown; createMermaid?: () => unknown } = await import('mermaid')
  const own = module.createMermaid?.() as Mermaid | undefined
  if (!own) return prepareOlderMermaid(module.default as OlderMermaid, id, config)

  // From version 13 on, Mermaid has instances of their own, and does not touch the page.
  return async (source, theme) => {
    own.initialize({ ...config, theme })
    return (await own.render(id, source)).svg
  }
}
