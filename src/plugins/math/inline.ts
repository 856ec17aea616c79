import { markdownLineEnding } from 'micromark-util-character'
import type { Code, Construct, State } from 'micromark-util-types'
import { matchAt } from '../../base/lines.js'
import { characterOf, codeOf, createTaker, takeToken } from '../../markdown/syntax/tokens.js'
import { boxStart, closers, environmentStart, mathType } from './delimiters.js'
import { isBare, isFormula, readsAsProse } from './formula.js'

const anyOpener = new RegExp(String.raw`\$\$?|\\[([]|\\boxed\{|${environmentStart.source}`, 'y')
/** `\(`, and a `\[` that ends its line. Any other may be an escaped bracket. */
const plainOpener = /\\\(|\\\[ *(?:\n|$)/y
/** What follows in the line if a formula is all that is left of it. */
const nothingMore = /[ \t]*(?:\n|\||$)/y

/** Maths within a paragraph. */
export function inlineMath(source: string, singleDollar: boolean): Construct {
  return {
    tokenize(effects, ok, nok) {
      const { offset } = this.now()
      const opener = matchAt(anyOpener, source, offset)
      const before = asCharacter(this.previous)
      if (!opener || (opener === '$' && (!singleDollar || before === '$'))) return nok

      const taker = createTaker(effects)
      const reader = createReader(opener)
      let left = opener.length

      const inside: State = (code) => {
        const isLineEnd = markdownLineEnding(code)
        if (code === null || code === codeOf('`') || (opener === '$' && isLineEnd)) return nok(code)
        const outcome = left > 0 ? 'more' : reader.read(characterOf(code))
        left--
        if (outcome === 'failed') return nok(code)
        taker.take(code)
        return outcome === 'closed' ? after : inside
      }

      const after: State = (code) => {
        const tex = reader.content()
        const isAlone = () =>
          (before === '\n' || source.slice(0, offset).endsWith('$ ')) &&
          matchAt(nothingMore, source, this.now().offset) !== undefined
        if (opener === '$' && !isFormula({ tex, before, after: asCharacter(code) }))
          return nok(code)
        if (opener === '$$' && readsAsProse(tex) && !tex.includes('\\')) return nok(code)
        if (opener === '\\[' && isBare(tex) && !isAlone()) return nok(code)
        taker.end()
        effects.exit(mathType)
        return ok(code)
      }

      return (code) => {
        effects.enter(mathType)
        return inside(code)
      }
    },
  }
}

/** An opener with no closer is text, so its backslash is not taken for an escape. */
export function unclosedOpener(source: string): Construct {
  return {
    tokenize(effects, ok, nok) {
      const isOpener = matchAt(plainOpener, source, this.now().offset) !== undefined
      return isOpener ? takeToken(effects, 'data', 1, ok) : nok
    },
  }
}

/** Reads the text after an opener, one character at a time, up to its closer. */
function createReader(opener: string) {
  const isBox = opener === boxStart
  const closer = isBox ? '}' : (closers[opener] ?? opener.replace('\\begin', '\\end'))
  const longest = Math.max(opener.length, closer.length)
  let text = ''
  /** The end of the text, with each escape that is neither opener nor closer made harmless. */
  let recent = ''
  let isEscaped = false
  let depth = 0

  function read(character: string): 'more' | 'closed' | 'failed' {
    const isLiteral = isEscaped && '\\${}'.includes(character)
    isEscaped = character === '\\' && !isEscaped
    text += character
    recent = recent.slice(-longest) + (isLiteral ? ' ' : character)

    if (recent.endsWith(closer) && depth === 0) return 'closed'
    // A second opener ends the search, which keeps a line of them linear.
    if (opener[0] === '\\' && recent.endsWith(opener)) return 'failed'
    if (isBox && !isLiteral && character === '{') depth++
    if (isBox && !isLiteral && character === '}') depth--
    return 'more'
  }

  return { read, content: () => text.slice(0, -closer.length) }
}

/** The start and the end of the text are line ends. */
function asCharacter(code: Code): string {
  return code === null ? '\n' : characterOf(code)
}
