'use client'

import { reject } from '../../base/check.js'
import { readAttributes } from '../../markdown/tags/attributes.js'
import { createMessage, type Message } from './message.js'

/** Renders untrusted markdown, finished or as it arrives, and shows its HTML as text. */
export const StreamingMarkdown: Message = /* @__PURE__ */ createMessage({
  attributesOf: readAttributes,
  rejectRaw,
})

function rejectRaw(option: string, value: unknown): never {
  return reject(
    option,
    value,
    'no raw HTML, as "hardmark/core" has no HTML parser. For that, import `StreamingMarkdown` from "hardmark"',
  )
}
