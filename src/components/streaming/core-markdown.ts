'use client'

import { reject } from '../../base/check.js'
import { ownHtml } from '../../markdown/own-html.js'
import { createMessage, type Message } from './message.js'

/** Renders untrusted markdown, finished or as it arrives, and shows all but simple HTML as text. */
export const StreamingMarkdown: Message = /* @__PURE__ */ createMessage({ ...ownHtml, rejectRaw })

function rejectRaw(option: string, value: unknown): never {
  return reject(
    option,
    value,
    'no raw HTML, as "hardmark/core" has no HTML parser. For that, import `StreamingMarkdown` from "hardmark"',
  )
}
