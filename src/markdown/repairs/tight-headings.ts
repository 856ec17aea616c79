import { readAsHeading } from '../micromark/blocks.js'
import type { Syntax } from '../syntax/syntax.js'

/** One `#` before a word is a hashtag, or a number. */
const opening = /^#{2,6}(?=[\d\u3010\u3040-\u9FFF\uAC00-\uD7AF])/
const closing = /\s?#{2,6}$|\s#$/

/** Two or more `#` with no space, before a digit or CJK text, start a heading. */
export const tightHeadings: Syntax = { sign: /##[^#\s]/, rules: [readAsHeading(findText)] }

function findText(line: string): [start: number, end: number] | undefined {
  const start = opening.exec(line)?.[0].length
  return start ? [start, line.trimEnd().replace(closing, '').trimEnd().length] : undefined
}
