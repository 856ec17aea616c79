'use client'

import { createMessage, type Message } from './message.js'

/** Renders untrusted markdown, finished or as it arrives, and shows its HTML as text. */
export const StreamingMarkdown: Message = /* @__PURE__ */ createMessage(undefined)
