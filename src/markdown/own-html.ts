import rehypeSanitize from 'rehype-sanitize'
import type { HtmlSupport } from './html-support.js'
import { closingTags } from './micromark/repairs/closing-tags.js'
import { afterTags } from './repairs/after-tags.js'
import { htmlAsText } from './repairs/html-as-text.js'
import { findLossy } from './repairs/lossy-tags.js'
import { unfencedCode } from './repairs/unfenced-code.js'
import { createHtmlStage } from './stages/html-stage.js'
import { customTags } from './syntax/custom-tags.js'

/** For `StreamingMarkdown`: simple HTML, custom tags and the sanitizer. An entry may add the parser. */
export const ownHtml: HtmlSupport = {
  stage: { create: createHtmlStage, plugin: rehypeSanitize },
  syntaxes(options) {
    const { readsHtml, skipsHtml, allowedNames, tags } = options
    const hasTags = tags.custom.size > 0
    const isSanitized = readsHtml && !skipsHtml && allowedNames
    return {
      syntaxes: hasTags ? [customTags(tags)] : [],
      repairs: [
        isSanitized
          ? htmlAsText(options, findLossy)
          : (readsHtml || hasTags) && htmlAsText(options),
        isSanitized && unfencedCode,
        readsHtml && afterTags,
        hasTags && closingTags(tags),
      ].filter((syntax) => !!syntax),
    }
  },
}
