import type { HtmlSupport } from './html-support.js'
import { afterTags } from './repairs/after-tags.js'
import { htmlAsText } from './repairs/html-as-text.js'

/** For `hardmark/react-markdown`, which has no sanitizer and no custom tags. */
export const callersHtml: HtmlSupport = {
  syntaxes: (options) => ({
    syntaxes: [],
    repairs: options.readsHtml ? [htmlAsText(options), afterTags] : [],
  }),
}
