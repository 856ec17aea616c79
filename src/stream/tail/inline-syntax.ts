import type { Text } from 'mdast'
import type { CompileContext } from 'mdast-util-from-markdown'
import type { Construct, State, Token } from 'micromark-util-types'
import { startOf, type Point } from '../../markdown/nodes.js'
import type { ParserExtension, Syntax, Unfinished } from '../../markdown/syntax/syntax.js'
import { codeOf, createTaker, tokenType } from '../../markdown/syntax/tokens.js'

/** A `*`, `_`, `~~`, `[` or `![` for which the parser found no closer, and where it put it. */
export interface Opener {
  marker: string
  start: Point
  node: Text
  /** Its index in the value, plus the offset of the node: a task item moves the one into the other. */
  index: number
}

/** What the parser tells of the end of a text. */
export interface Findings {
  openers: Opener[]
  /** What stands at the very end, unfinished. */
  end?: { shows: Unfinished['shows']; source: string; position: { start: Point; end: Point } }
}

const endType = tokenType('hardmarkUnfinished')

/**
 * Lets the parser itself say what is open at the end of `source`. An unfinished construct is tried
 * where the real one would be, and takes the rest of the text if that is all there is.
 */
export function tailSyntax(
  source: string,
  syntaxes: readonly Syntax[],
  findings: Findings,
): ParserExtension {
  const contentEnd = source.trimEnd().length
  const blockStart = source.lastIndexOf('\n\n', contentEnd)
  /** Nothing before this is in the last block. It moves on when a try has run into the end of another. */
  let triesFrom = blockStart
  const text: Record<number, Construct[]> = {}
  let shows: Unfinished['shows']

  for (const { unfinished = [] } of syntaxes) {
    for (const rule of unfinished) {
      for (const character of rule.at) {
        if (!source.includes(character, blockStart)) continue
        text[codeOf(character)] = [...(text[codeOf(character)] ?? []), constructOf(rule)]
      }
    }
  }

  function constructOf(rule: Unfinished): Construct {
    return {
      add: rule.isFallback ? 'after' : 'before',
      tokenize(effects, ok, nok) {
        const { offset } = this.now()
        if (offset < triesFrom || !rule.test(source.slice(offset), this, source)) return nok
        const taker = createTaker(effects)
        const inside: State = (code) => {
          if (code !== null) {
            taker.take(code)
            return inside
          }
          taker.end()
          effects.exit(endType)
          if (this.now().offset < contentEnd) {
            triesFrom = this.now().offset
            return nok(code)
          }
          shows = rule.shows
          return ok(code)
        }
        effects.enter(endType)
        return inside
      },
      // As in micromark's own code spans, a run of backticks is tried once and not at each of them.
      previous: rule.shows === 'code' ? (code) => code !== codeOf('`') : undefined,
    }
  }

  return {
    tokens: { text },
    tree: {
      enter: {
        [endType](token) {
          const position = { start: pointOf(token.start), end: pointOf(token.end) }
          findings.end = { shows, source: this.sliceSerialize(token), position }
          this.buffer()
        },
      },
      exit: {
        [endType]() {
          this.resume()
        },
        data(token) {
          if (token.start.offset >= blockStart) noteOpener(this, token, findings)
          // Another name for the handler that this one replaces.
          this.config.exit.characterEscapeValue!.call(this, token)
        },
      },
    },
  }
}

function noteOpener(context: CompileContext, token: Token, findings: Findings): void {
  // Most text is neither a run that micromark found could open, nor short enough to be a `![`.
  if (!token._open && (token._balanced || token.end.offset - token.start.offset > '!['.length))
    return
  const marker = context.sliceSerialize(token)
  if (!/^(\*+|_+|~~|!?\[)$/.test(marker) || !(token._open || marker.endsWith('['))) return
  const node = context.stack.at(-1) as Text
  findings.openers.push({
    marker,
    start: pointOf(token.start),
    node,
    index: node.value.length + startOf(node),
  })
}

function pointOf({ line, column, offset }: Point): Point {
  return { line, column, offset }
}
