import rehypeSanitize from 'rehype-sanitize'
import type { HtmlSupport } from './html-support.js'
import { closingTags } from './micromark/repairs/closing-tags.js'
import { afterTags } from './repairs/after-tags.js'
import { unclosedTags } from './repairs/unclosed-tags.js'
import { createHtmlStage } from './stages/html-stage.js'
import { customTags } from './syntax/custom-tags.js'

/** For `StreamingMarkdown`: simple HTML, custom tags and the sanitizer. An entry may add the parser. */
export const ownHtml: HtmlSupport = {
  stage: { create: createHtmlStage, plugin: rehypeSanitize },
  syntaxes: ({ readsHtml, tags, allowedNames }) => ({
    syntaxes: tags.custom.size > 0 ? [customTags(tags)] : [],
    repairs: [
      ...(readsHtml ? [unclosedTags(tags, allowedNames, true), afterTags] : []),
      ...(tags.custom.size > 0 ? [closingTags(tags)] : []),
    ],
  }),
}
