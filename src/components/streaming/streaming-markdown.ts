'use client'

import { createMessage, type Message } from './message.js'
import { htmlSupport } from '../../markdown/html-support.js'

/** Renders untrusted markdown, finished or as it arrives. It is safe with no props. */
export const StreamingMarkdown: Message = /* @__PURE__ */ createMessage(htmlSupport)
