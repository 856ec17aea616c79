import { markdownLineEnding } from 'micromark-util-character'
import type { Construct, Effects, State, TokenizeContext, TokenType } from 'micromark-util-types'
import { characterOf, createTaker, peekLine, staysInContainer, takeCodes } from './tokens.js'

/** No closing delimiter is longer than this, so only this much is searched for one. */
export const maxCloserLength = 80

type Fields = Parameters<Effects['enter']>[1]

export interface Opening {
  /** Where the opening delimiter starts and ends in its line. */
  start: number
  end: number
  /** Matches text that ends in the closing delimiter. */
  closer: RegExp
}

/**
 * A block that is read as written until its closing delimiter, blank lines and all, as literal tags
 * and display maths are. Text before or after it in its first or last line is a paragraph.
 */
export function verbatimBlock(
  type: TokenType,
  findOpening: (this: TokenizeContext, line: string, isEnded: boolean) => Opening | undefined,
): Construct {
  return {
    concrete: true,
    tokenize(effects, ok, nok) {
      return peekLine(effects, (line, isEnded) => {
        const opening = findOpening.call(this, line, isEnded)
        if (!opening) return nok
        if (this.interrupt) return ok
        return opening.start > 0 ? inParagraph(line, opening) : block(opening, afterBlock)
      })

      function block({ start, end, closer }: Opening, next: State): State {
        return within(type, (done) => takeVerbatim(effects, closer, done, end - start, true), next)
      }

      function afterBlock(code: Parameters<State>[0]): State | undefined {
        return peekLine(effects, (rest) => {
          const indent = rest.length - rest.trimStart().length
          const after =
            indent === rest.length ? ok : paragraph((next) => inline(rest.length - indent, next))
          return span('whitespace', indent, after)
        })(code)
      }

      function inParagraph(line: string, opening: Opening): State {
        const suffix = (next: State) => peekLine(effects, (rest) => inline(rest.length, next))
        // micromark drops white space at the end of a run of text, so that is a token of its own.
        const words = line.slice(0, opening.start).trimEnd().length
        const space = (next: State) => span('data', opening.start - words, next)
        return paragraph((next) => inline(words, space(block(opening, suffix(next)))))
      }

      /** Other constructs, such as an underline, expect each paragraph to lie in a `content`. */
      function paragraph(inside: (next: State) => State): State {
        return within('content', (next) => within('paragraph', inside, next), ok)
      }

      function within(
        name: TokenType,
        inside: (next: State) => State,
        next: State,
        fields?: Fields,
      ): State {
        return (code) => {
          effects.enter(name, fields)
          return inside((last) => {
            effects.exit(name)
            return next(last)
          })(code)
        }
      }

      function inline(size: number, next: State): State {
        return span('chunkText', size, next, { contentType: 'text' })
      }

      function span(name: TokenType, size: number, next: State, fields?: Fields): State {
        return size === 0
          ? next
          : within(name, (done) => takeCodes(effects, size, done), next, fields)
      }
    },
  }
}

/** Consumes `skip` codes, and then all up to and including `closer`, or to the end if there is none. */
export function takeVerbatim(
  effects: Effects,
  closer: RegExp,
  next: State,
  skip = 0,
  isBlock = false,
): State {
  const taker = createTaker(effects)
  let recent = ''
  let left = skip

  const inside: State = (code) => {
    if (code === null) return finish(code)
    if (!isBlock || !markdownLineEnding(code)) return consume(code)
    taker.end()
    return effects.check(staysInContainer, consume, finish)(code)
  }

  const consume: State = (code) => {
    taker.take(code)
    if (left-- > 0) return inside
    const character = characterOf(code!)
    recent =
      (recent.length > 2 * maxCloserLength ? recent.slice(-maxCloserLength) : recent) + character
    return '>$]}'.includes(character) && closer.test(recent) ? finish : inside
  }

  const finish: State = (code) => {
    taker.end()
    return next(code)
  }

  return inside
}
