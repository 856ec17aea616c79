import type { Text } from 'mdast'
import type { CompileContext } from 'mdast-util-from-markdown'
import type { Construct, Token } from 'micromark-util-types'
import { startOf, type Point } from '../nodes.js'
import type { Place, Rule } from './rule.js'
import {
  choose,
  inOrder,
  node,
  nothing,
  startsRunOfBackticks,
  take,
  toConstruct,
  type MakeNode,
} from './steps.js'

/** A construct at the very end of a live text, which more text could complete. */
export interface Unfinished {
  /** The characters at which it starts. */
  at: string
  /** Whether to try it only where the finished construct has failed. */
  isFallback?: boolean
  /** Gets the text from that character to the end, where the construct could start. */
  test: (rest: string, place: Place) => boolean
  /** With `'label'` it shows nothing, and the text in the brackets before it has no link. */
  shows: 'nothing' | 'label' | 'source' | 'code'
}

/** A `*`, `_`, `~~`, `[` or `![` for which the parser found no closer, and where it put it. */
export interface Opener {
  marker: string
  start: Point
  node: Text
  /** Its index in the value, plus the offset of the node: a task item moves the one into the other. */
  index: number
}

/** What the parser finds open at the end of a text. */
export interface OpenEnds {
  openers: Opener[]
  unfinished?:
    | {
        shows: Unfinished['shows']
        source: string
        position: { start: Point; end: Point }
      }
    | undefined
  /** Whether no more text will come. */
  isStopped?: boolean
}

const takeRest = take((character) => (character ? 'more' : 'done'))

/**
 * Lets the parser itself say what is open at the end of `source`, in `found`. An unfinished construct
 * is tried where the real one would be, and takes the rest of the text if that is all there is.
 */
export function findOpenEnds(
  source: string,
  syntaxes: readonly { unfinished?: readonly Unfinished[] }[],
  found: OpenEnds,
): Rule {
  const contentEnd = source.trimEnd().length
  const blockStart = source.lastIndexOf('\n\n', contentEnd)
  /** Nothing before this is in the last block. It moves on when a try has run into the end of another. */
  let triesFrom = blockStart
  const isAtEnd = choose(({ offset }) => {
    if (offset >= contentEnd) return nothing
    triesFrom = offset
    return undefined
  })

  function constructOf({ test, shows, isFallback }: Unfinished): Construct {
    const note: MakeNode = (written, _, { start, end }) => {
      const position = { start: pointOf(start), end: pointOf(end) }
      found.unfinished = { shows, source: written, position }
    }
    const step = choose((place) => {
      const isUnfinished = place.offset >= triesFrom && test(source.slice(place.offset), place)
      return isUnfinished ? inOrder(node(note, takeRest), isAtEnd) : undefined
    })
    return toConstruct(step, {
      add: isFallback ? 'after' : 'before',
      previous: shows === 'code' ? startsRunOfBackticks : undefined,
    })
  }

  const text: Record<number, Construct[]> = {}
  for (const { unfinished = [] } of syntaxes) {
    for (const kind of unfinished) {
      for (const character of kind.at) {
        const code = character.charCodeAt(0)
        if (source.includes(character, blockStart))
          text[code] = [...(text[code] ?? []), constructOf(kind)]
      }
    }
  }

  function data(this: CompileContext, token: Token): undefined {
    if (token.start.offset >= blockStart) noteOpener(this, token, found)
    // Another name for the handler that this one replaces.
    this.config.exit.characterEscapeValue!.call(this, token)
  }
  return { tokens: { text }, tree: { exit: { data } } }
}

function noteOpener(context: CompileContext, token: Token, { openers }: OpenEnds): void {
  // Most text is neither a run that micromark found could open, nor short enough to be a `![`.
  if (!token._open && (token._balanced || token.end.offset - token.start.offset > '!['.length))
    return
  const marker = context.sliceSerialize(token)
  if (!/^(\*+|_+|~~|!?\[)$/.test(marker) || !(token._open || marker.endsWith('['))) return
  const text = context.stack.at(-1) as Text
  const index = text.value.length + startOf(text)
  openers.push({ marker, start: pointOf(token.start), node: text, index })
}

function pointOf({ line, column, offset }: Point): Point {
  return { line, column, offset }
}
