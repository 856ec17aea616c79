import type { HtmlSupport } from './html-support.js'
import { listHtmlRepairs } from './repairs/list.js'
import { settleUnparsed } from './stages/unparsed-html.js'

/** For `hardmark/react-markdown`, in which only the caller's rehype plugins parse or sanitize HTML. */
export const callersHtml: HtmlSupport = {
  isLeftToPlugins: true,
  settleUnparsed,
  // It has no custom tags.
  attributesOf: () => ({}),
  repairs: /* @__PURE__ */ listHtmlRepairs(false),
}
