import { markdownLineEnding } from 'micromark-util-character'
import type {
  Code,
  Construct,
  Effects,
  State,
  TokenizeContext,
  TokenType,
} from 'micromark-util-types'

/** Names a token of ours, without adding it to the types of every application. */
export function tokenType(name: string): TokenType {
  return name as TokenType
}

const textType = tokenType('hardmarkText')

/** The code by which micromark knows a character. */
export function codeOf(character: string): number {
  return character.charCodeAt(0)
}

/** micromark's own codes for a tab, and for each further column that it fills. */
export const tabCodes = [-2, -1]

/** One character for each code, so that counting characters counts codes. */
export function characterOf(code: NonNullable<Code>): string {
  return code > 0 ? String.fromCharCode(code) : markdownLineEnding(code) ? '\n' : ' '
}

/** Consumes text that is not parsed any further. micromark wants each line end in its own token. */
export function createTaker(effects: Effects) {
  let isOpen = false

  function take(code: Code): void {
    if (markdownLineEnding(code)) {
      end()
      effects.enter('lineEnding')
      effects.consume(code)
      effects.exit('lineEnding')
      return
    }
    if (!isOpen) effects.enter(textType)
    isOpen = true
    effects.consume(code)
  }

  function end(): void {
    if (isOpen) effects.exit(textType)
    isOpen = false
  }

  return { take, end }
}

/** Shows `then` the rest of the line, and whether a line end follows it, without consuming it. */
export function peekLine(effects: Effects, then: (line: string, isEnded: boolean) => State): State {
  let line = ''
  let isEnded = false
  const peek: Construct = {
    partial: true,
    tokenize(_, ok) {
      const taker = createTaker(effects)
      return function inside(code) {
        if (code === null || markdownLineEnding(code)) {
          isEnded = code !== null
          taker.end()
          return ok(code)
        }
        line += characterOf(code)
        taker.take(code)
        return inside
      }
    },
  }
  return effects.check(peek, (code) => then(line, isEnded)(code))
}

/** Consumes `size` codes of the current line, inside a token that the caller has opened. */
export function takeCodes(effects: Effects, size: number, next: State): State {
  let left = size
  return function inside(code) {
    if (left-- <= 0) return next(code)
    effects.consume(code)
    return inside
  }
}

/** Makes a token of the next `size` codes of the current line, unless that is none. */
export function takeToken(effects: Effects, type: TokenType, size: number, next: State): State {
  if (size === 0) return next
  return (code) => {
    effects.enter(type)
    return takeCodes(effects, size, (after) => {
      effects.exit(type)
      return next(after)
    })(code)
  }
}

/** Succeeds at a line end unless the next line leaves the containers that this one is in. */
export const staysInContainer: Construct = {
  partial: true,
  tokenize(this: TokenizeContext, effects, ok, nok) {
    return (code) => {
      createTaker(effects).take(code)
      return (next) => (this.parser.lazy[this.now().line] ? nok(next) : ok(next))
    }
  },
}
