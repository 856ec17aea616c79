import { content } from 'micromark-core-commonmark'
import { markdownLineEnding, markdownSpace } from 'micromark-util-character'
import { restOfLine } from '../../base/lines.js'
import { columnsOfLast } from './place.js'
import type { Place, Rule } from './rule.js'
import { choose, inOrder, node, nothing, span, startingAt, take, takeWhile } from './steps.js'
import { tabColumn, toConstruct, token } from './steps.js'
import type { MakeNode, Matcher, NodeToken, Step } from './steps.js'

// The shapes of blocks of our own.

/** No closing delimiter of a literal tag or a formula is longer, so only this much is searched for one. */
export const maxCloserLength = 80

const spaces = /[^\S\n]*/y
const wholeLine = /[^\n]*/y
/** Columns of indent from which CommonMark reads a line as code. */
const codeIndent = 4
const tab = -2

const asParagraph: Step = ({ effects }, next) => effects.attempt(content, next)

/** So much of a line, which is parsed as inline text. */
export function inlineText(size: number | RegExp): Step {
  return span('chunkText', size, { contentType: 'text' })
}

/** Other constructs, such as an underline, expect each paragraph to lie in a `content`. */
function paragraph(...inside: Step[]): Step {
  return token('content', token('paragraph', inOrder(...inside)))
}

/**
 * A line that starts with one of the characters `at` is a node of so many characters, or starts a
 * paragraph, as `find` says. Text right below such a node is no code, however far it is indented.
 */
export function readLineAsNode(
  at: string,
  find: (line: string, place: Place) => number | 'paragraph' | undefined,
  make: MakeNode,
): Rule {
  const ownLine = choose((place) => {
    const found = find(restOfLine(place.source, place.offset), place)
    if (typeof found !== 'number') return found && asParagraph
    return inOrder(node(make, span('hardmarkText', found)), span('whitespace', wholeLine))
  })

  const indentedText = choose(({ context }) => {
    // The last two events enter and exit the line end, and white space would have two before those.
    const last: NodeToken | undefined = context.events.at(-3)?.[1]
    const above: NodeToken | undefined =
      last?.type === 'whitespace' ? context.events.at(-5)?.[1] : last
    if (above?.make !== make) return undefined
    const text = choose((after) => (columnsOfLast(after) < codeIndent ? undefined : asParagraph))
    return inOrder(token('linePrefix', takeWhile(markdownSpace)), text)
  })

  const construct = toConstruct(indentedText)
  const flowInitial = { ...startingAt(' ', construct), [tab]: construct, [tabColumn]: construct }
  return { tokens: { flow: startingAt(at, toConstruct(ownLine)), flowInitial } }
}

/** A line is a heading where `find` gives the range of its text, with no space after its `#`. */
export function readAsHeading(
  find: (line: string) => [start: number, end: number] | undefined,
): Rule {
  const step = choose(({ source, offset }) => {
    const range = find(restOfLine(source, offset))
    if (!range) return undefined
    const [depth, end] = range
    const text = token('atxHeadingText', inlineText(end - depth))
    return token(
      'atxHeading',
      inOrder(span('atxHeadingSequence', depth), text, span('whitespace', wholeLine)),
    )
  })
  return { tokens: { flow: startingAt('#', toConstruct(step)) } }
}

export interface Opening {
  /** Where the opening delimiter starts and ends in its line. */
  start: number
  end: number
  /** Matches text that ends in the closing delimiter. */
  closer: RegExp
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
    if (start === 0) return inOrder(node(make, body), span('whitespace', spaces), textAfter)
    // micromark drops white space at the end of a run of text, so that is a token of its own.
    const { length } = line.slice(0, start).trimEnd()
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
    isClosed = '>$]}'.includes(character) && closer.test(recent)
    return 'more'
  }
}
