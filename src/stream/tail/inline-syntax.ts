import type { Text } from 'mdast'
import type { CompileContext } from 'mdast-util-from-markdown'
import type { Construct, State, Token, TokenizeContext } from 'micromark-util-types'
import { openLabel } from '../../markdown/syntax/autolink-guard.js'
import { startOf, type Point } from '../../markdown/nodes.js'
import type { SyntaxPair } from '../../markdown/parser.js'
import type { Pipeline } from '../../markdown/pipeline.js'
import { createTaker, tokenType } from '../../markdown/syntax/tokens.js'
import { isUnfinishedMarker, isUnfinishedTag, isUnfinishedTarget } from './unfinished.js'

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
  /** What stands at the very end, unfinished. Code and maths show as such; the rest is held back. */
  end?: { kind: Kind; source: string; position: { start: Point; end: Point } }
}

type Kind = 'code' | 'math' | 'target' | 'other'

interface Rule {
  kind: Kind
  /** The characters at which the construct starts. */
  at: string
  /** Whether to try it only where the finished construct has failed. */
  add?: 'after'
  test: (rest: string, context: TokenizeContext, source: string, pipeline: Pipeline) => boolean
}

const rules: Rule[] = [
  { kind: 'other', at: '*_~\\&[', test: isUnfinishedMarker },
  { kind: 'other', at: '!', test: (rest, { previous }) => rest === '!' && (previous ?? 0) <= 32 },
  {
    kind: 'other',
    at: '<',
    add: 'after',
    test: (rest, _context, _source, pipeline) => isUnfinishedTag(rest, pipeline),
  },
  { kind: 'code', at: '`', add: 'after', test: (_, { previous }) => previous !== 96 },
  {
    kind: 'math',
    at: '$\\',
    test: (rest, { previous }, _source, { math }) =>
      Boolean(math?.unfinished.test(rest)) &&
      !/^[\w$]\$/.test(String.fromCharCode(previous ?? 0) + rest[0]),
  },
  {
    kind: 'target',
    at: ']',
    test(rest, context, source) {
      const label = isUnfinishedTarget(rest) ? openLabel(context) : undefined
      return label !== undefined && (rest[1] === '(' || !isIndex(source, label.start.offset))
    },
  },
]

const endType = tokenType('hardmarkUnfinished')

/**
 * Lets the parser itself say what is open at the end of `source`. An unfinished construct is tried
 * where the real one would be, and takes the rest of the text if that is all there is.
 */
export function tailSyntax(source: string, pipeline: Pipeline, findings: Findings): SyntaxPair {
  const contentEnd = source.trimEnd().length
  const blockStart = source.lastIndexOf('\n\n', contentEnd)
  const text: Record<number, Construct[]> = {}
  let kind: Kind

  for (const rule of rules) {
    for (const character of rule.at) {
      if (source.includes(character, blockStart))
        (text[character.charCodeAt(0)] ??= []).push(constructOf(rule))
    }
  }

  function constructOf(rule: Rule): Construct {
    return {
      add: rule.add,
      tokenize(effects, ok, nok) {
        const { offset } = this.now()
        if (offset < blockStart || !rule.test(source.slice(offset), this, source, pipeline))
          return nok
        const taker = createTaker(effects)
        const inside: State = (code) => {
          if (code !== null) {
            taker.take(code)
            return inside
          }
          taker.end()
          effects.exit(endType)
          if (this.now().offset < contentEnd) return nok(code)
          kind = rule.kind
          return ok(code)
        }
        effects.enter(endType)
        return inside
      },
      // As in micromark's own code spans, a run of backticks is tried once and not at each of them.
      previous: rule.kind === 'code' ? (code) => code !== 96 : undefined,
    }
  }

  return {
    syntax: { text },
    tree: {
      enter: {
        [endType](token) {
          const position = { start: pointOf(token.start), end: pointOf(token.end) }
          findings.end = { kind, source: this.sliceSerialize(token), position }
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

/** A bracket right after a word is an index, as in `list[0]`, until a `(` says otherwise. */
export function isIndex(source: string, offset: number): boolean {
  return source[offset] === '[' && /[a-z\d\])]/i.test(source[offset - 1] ?? '')
}

function noteOpener(context: CompileContext, token: Token, findings: Findings): void {
  if (!token._open && (token._balanced || token.end.offset - token.start.offset > 2)) return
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
