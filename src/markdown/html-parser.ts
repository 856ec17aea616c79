import type rehypeRaw from 'rehype-raw'
import bundled from '#html-parser'
import { OnDemand } from '../base/on-demand.js'

export type HtmlParser = OnDemand<typeof rehypeRaw>

export const htmlParser: HtmlParser = /* @__PURE__ */ new OnDemand(
  bundled,
  () => import('rehype-raw'),
)

/** Loads the HTML parser, so that a message with HTML is complete in its first render. */
export function preloadHtml(): Promise<void> {
  return htmlParser.load()
}
