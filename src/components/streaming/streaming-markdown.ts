'use client'

import { htmlParser } from '../../markdown/html-parser.js'
import { ownHtml } from '../../markdown/own-html.js'
import { createMessage, type Message } from './message.js'

/** Renders untrusted markdown, finished or as it arrives. It is safe with no props. */
export const StreamingMarkdown: Message = /* @__PURE__ */ createMessage({
  ...ownHtml,
  parser: htmlParser,
})
