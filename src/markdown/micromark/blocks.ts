import { markdownLineEnding } from 'micromark-util-character'
import { restOfLine } from '../../base/lines.js'
import type { Place, Rule } from './rule.js'
import {
  choose,
  inOrder,
  node,
  nothing,
  span,
  startingAt,
  take,
  toConstruct,
  token,
} from './steps.js'
import type { MakeNode, Matcher, Step } from './steps.js'

// What our own blocks are made of.

/** No closing delimiter of a literal tag or a formula is longer, so only this much is searched for one. */
export const maxCloserLength = 80

const spaces = /[^\S\n]*/y
export const wholeLine = /[^\n]*/y

/** So much of a line, which is parsed as inline text. */
export function inlineText(size: number | RegExp): Step {
  return span('chunkText', size, { contentType: 'text' })
}

/** Other constructs, such as an underline, expect each paragraph to lie in a `content`. */
function paragraph(...inside: Step[]): Step {
  return token('content', token('paragraph', inOrder(...inside)))
}

export interface Opening {
  /** Where the opening delimiter starts and ends in its line. */
  start: number
  end: number
  /** Matches text that ends in the closing delimiter. */
  closer: RegExp
  /** Whether it follows the paragraph of the text before it. Otherwise it is a part of that. */
  standsApart?: boolean
}

/**
 * A block that is read as written until its closing delimiter, blank lines and all. Text before or
 * after it in its first or last line is a paragraph. At the characters `at`, it is tried before others.
 */
export function readVerbatim(
  at: string,
  find: (line: string, place: Place) => Opening | undefined,
  make: MakeNode,
): Rule {
  const textAfter = choose((_, code) =>
    code === null || markdownLineEnding(code) ? nothing : paragraph(inlineText(wholeLine)),
  )
  const step = choose((place) => {
    const line = restOfLine(place.source, place.offset)
    const opening = find(line, place)
    if (!opening) return undefined
    if (place.context.interrupt) return nothing

    const { start, end, closer } = opening
    const body = inOrder(span('hardmarkText', end - start), take(matchUntil(closer), true))
    const block = inOrder(node(make, body), span('whitespace', spaces), textAfter)
    if (start === 0) return block
    // micromark drops white space at the end of a run of text, so that is a token of its own.
    const { length } = line.slice(0, start).trimEnd()
    if (opening.standsApart)
      return inOrder(paragraph(inlineText(length)), span('whitespace', start - length), block)
    const space = span('data', start - length)
    return paragraph(inlineText(length), space, node(make, body), inlineText(wholeLine))
  })

  const construct = toConstruct(step, { concrete: true })
  return { tokens: { flow: { ...startingAt(at, construct), null: [construct] } } }
}

/** Matches all up to and including `closer`, or to the end if there is none. */
export function matchUntil(closer: RegExp): Matcher {
  let recent = ''
  let isClosed = false
  return (character) => {
    if (isClosed || !character) return 'done'
    if (recent.length > 2 * maxCloserLength) recent = recent.slice(-maxCloserLength)
    recent += character
    isClosed = '>$]}`'.includes(character) && closer.test(recent)
    return 'more'
  }
}
