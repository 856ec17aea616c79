import { fenceSign } from '../../lines/line.js'
import { reshape } from '../micromark/shapes.js'
import type { AnyNode } from '../nodes.js'
import type { Syntax } from '../syntax/syntax.js'

/** `ts:src/a.ts` or `js{1,3}`. The groups are the language, and the rest without its colon. */
const languageAndMore = /^([a-z][\w+#-]{0,39})(?::|(?=\{))(.*)$/i

/** What follows a fence's language with no space is its meta. */
export const fenceInfo: Syntax = {
  sign: new RegExp(`(?:${fenceSign.source})[ \\t]*[\\w+#-]{1,40}[:{]`),
  rules: [reshape(splitLanguage)],
}

function splitLanguage(code: AnyNode): void {
  if (code.type !== 'code') return
  const [, language, rest] = languageAndMore.exec(code.lang ?? '') ?? []
  if (!language) return
  code.lang = language
  code.meta = [rest, code.meta].filter(Boolean).join(' ') || null
}
