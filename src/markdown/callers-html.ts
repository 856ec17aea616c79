import type { HtmlSupport } from './html-support.js'
import { afterTags } from './repairs/after-tags.js'
import { unclosedTags } from './repairs/unclosed-tags.js'

/** For `hardmark/react-markdown`, which has no sanitizer and no custom tags. */
export const callersHtml: HtmlSupport = {
  syntaxes: ({ readsHtml, tags, allowedNames }) => ({
    syntaxes: [],
    repairs: readsHtml ? [unclosedTags(tags, allowedNames, false), afterTags] : [],
  }),
}
