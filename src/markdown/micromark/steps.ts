import type { Extension as TreeExtension } from 'mdast-util-from-markdown'
import { markdownLineEnding } from 'micromark-util-character'
import type * as Micromark from 'micromark-util-types'
import { matchAt } from '../../base/lines.js'
import type { AnyNode } from '../nodes.js'
import { characterOf, isLazy, placeOf } from './place.js'
import type { Place } from './rule.js'

// A construct of micromark is a state machine. Here it is put together from steps instead.

type State = Micromark.State

/** One try of a construct. */
interface Attempt {
  context: Micromark.TokenizeContext
  effects: Micromark.Effects
  nok: State
}

export type Step = (attempt: Attempt, next: State) => State

/** Is shown one character at a time, and `''` at the end. `'done'` ends the match before that one. */
export type Matcher = (character: string) => 'more' | 'done' | 'failed'

/** Makes a node of the text that was read. It may change `parent` instead. */
export type MakeNode = (written: string, parent: AnyNode, token: Micromark.Token) => object | void

export type NodeToken = Micromark.Token & { make?: MakeNode }

/** micromark's code for each column that a tab fills after its first. */
export const tabColumn = -1

export const nothing: Step = (_, next) => next

export function toConstruct(step: Step, base?: Partial<Micromark.Construct>): Micromark.Construct {
  return {
    ...base,
    tokenize(effects, ok, nok) {
      return step({ context: this, effects, nok }, ok)
    },
  }
}

/**
 * The `previous` of a construct at a backtick. micromark tries all constructs of a character if one of
 * them may start there, and a code span must not start in the middle of a run.
 */
export function startsRunOfBackticks(previous: Micromark.Code): boolean {
  return previous !== '`'.charCodeAt(0)
}

export function startingAt(characters: string, construct: Micromark.Construct) {
  const byCode: Record<number, Micromark.Construct> = {}
  for (const character of characters) byCode[character.charCodeAt(0)] = construct
  return byCode
}

export function run(construct: Micromark.Construct): Step {
  return ({ context, effects, nok }, next) => construct.tokenize.call(context, effects, next, nok)
}

export function inOrder(...steps: Step[]): Step {
  return (attempt, next) => steps.reduceRight((after, step) => step(attempt, after), next)
}

/** Goes on with the step that `decide` gives once the parser is there. With none, the construct fails. */
export function choose(decide: (place: Place, code: Micromark.Code) => Step | undefined): Step {
  return (attempt, next) => (code) => {
    const step = decide(placeOf(attempt.context), code)
    return (step ? step(attempt, next) : attempt.nok)(code)
  }
}

export function perform(action: (attempt: Attempt, code: Micromark.Code) => unknown): Step {
  return (attempt, next) => (code) => {
    action(attempt, code)
    return next(code)
  }
}

export function token(name: string, inside: Step, fields?: object): Step {
  const type = name as Micromark.TokenType
  const enter = perform(({ effects }) => effects.enter(type, { ...fields }))
  const exit = perform(({ effects }) => effects.exit(type))
  return inOrder(enter, inside, exit)
}

/** A token of so many characters of this line, or of what a sticky pattern matches, unless that is none. */
export function span(name: string, size: number | RegExp, fields?: object): Step {
  return choose(({ source, offset }, code) => {
    const length = typeof size === 'number' ? size : matchAt(size, source, offset)!.length
    if (length === 0 || code === null) return nothing
    const inside = takeWhile((next, now) => next === tabColumn || now.offset < offset + length)
    return token(name, inside, fields)
  })
}

export function takeWhile(test: (code: number, now: Micromark.Point) => boolean): Step {
  return ({ context, effects }, next) =>
    function inside(code) {
      if (code === null || !test(code, context.now())) return next(code)
      effects.consume(code)
      return inside
    }
}

/** Takes text that is not parsed any further. A block also ends where its containers do. */
export function take(match: Matcher, isBlock = false): Step {
  return (attempt, next) => {
    const { effects, nok } = attempt
    // micromark wants each line end in a token of its own, and no token empty.
    const type = 'hardmarkText' as Micromark.TokenType
    let isInLine = false

    return function inside(code): State | undefined {
      const outcome = match(code === null ? '' : characterOf(code))
      if (outcome === 'failed' || (outcome === 'more' && code === null)) return nok(code)
      const isText = outcome === 'more' && !markdownLineEnding(code)
      if (isText && !isInLine) effects.enter(type)
      if (!isText && isInLine) effects.exit(type)
      isInLine = isText

      if (outcome === 'done') return next(code)
      if (isText) {
        effects.consume(code)
        return inside
      }
      const nextLine = lineEnd(attempt, inside)
      return (isBlock ? effects.check(staysInContainers, nextLine, next) : nextLine)(code)
    }
  }
}

const lineEnd: Step =
  ({ effects }, next) =>
  (code) => {
    effects.enter('lineEnding')
    effects.consume(code)
    effects.exit('lineEnding')
    return next
  }

const isNotLazy = choose((place) => (isLazy(place) ? undefined : nothing))
const staysInContainers = toConstruct(inOrder(lineEnd, isNotLazy), { partial: true })

/** Makes a node of what a step reads. */
export function node(make: MakeNode, inside: Step): Step {
  return token('hardmarkNode', inside, { make })
}

export const nodeHandlers: TreeExtension = {
  enter: {
    hardmarkNode() {
      this.buffer()
    },
  },
  exit: {
    hardmarkNode(source: NodeToken) {
      this.resume()
      const made = source.make!(this.sliceSerialize(source), this.stack.at(-1) as AnyNode, source)
      if (!made) return
      this.enter(made as never, source)
      this.exit(source)
    },
  },
}
