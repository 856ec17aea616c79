import { restOfLine } from '../../../base/lines.js'
import type { Syntax } from '../../syntax/syntax.js'
import { inlineText, wholeLine } from '../blocks.js'
import type { Place } from '../rule.js'
import { choose, inOrder, span, startingAt, toConstruct, token, type Step } from '../steps.js'

/** One `#` before a word is a hashtag, or a number. */
const opening = /^#{2,6}(?=[\d\u3010\u3040-\u9FFF\uAC00-\uD7AF])/
const closing = /\s?#{2,6}$|\s#$/

/** Two or more `#` with no space, before a digit or CJK text, start a heading. */
export const tightHeadings: Syntax = {
  sign: /##[^#\s]/,
  rules: [
    { tokens: { flow: startingAt('#', toConstruct(choose(readHeading), { name: 'headingAtx' })) } },
  ],
}

function readHeading({ source, offset }: Place): Step | undefined {
  const line = restOfLine(source, offset)
  const depth = opening.exec(line)?.[0].length
  if (!depth) return undefined
  const end = line.trimEnd().replace(closing, '').trimEnd().length
  const text = token('atxHeadingText', inlineText(end - depth))
  return token(
    'atxHeading',
    inOrder(span('atxHeadingSequence', depth), text, span('whitespace', wholeLine)),
  )
}
