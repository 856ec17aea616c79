import type { Root } from 'hast'
import { listHtmlRepairs } from './repairs/list.js'
import type { HtmlParser } from './stages/html-parser.js'
import { htmlParser } from './stages/raw.js'
import type { HtmlRepairs } from './syntax/list.js'

/** What differs between the entries. Each hands its own down, so that neither bundles the other's. */
export interface HtmlSupport {
  /** `hardmark/core` has neither. */
  parser?: HtmlParser
  repairs?: HtmlRepairs
  /** Whether there is no raw HTML and no sanitizer, but those that the caller lists. */
  isLeftToPlugins?: boolean
  /** Then this makes text of the HTML that none of those has parsed, or drops it. */
  settleUnparsed?: ((tree: Root, isSkipped: boolean) => void) | undefined
  attributesOf: HtmlParser['attributesOf']
  /** With no parser, this throws for an option that asks for raw HTML. */
  rejectRaw?: (option: string, value: unknown) => never
}

export const htmlSupport: HtmlSupport = {
  parser: htmlParser,
  attributesOf: htmlParser.attributesOf,
  repairs: /* @__PURE__ */ listHtmlRepairs(true),
}
