import type { Strong } from 'mdast'
import type { Extension as TreeExtension } from 'mdast-util-from-markdown'
import { attention } from 'micromark-core-commonmark'
import type { Construct, Event, Token, TokenizeContext } from 'micromark-util-types'
import { characterOf } from './place.js'
import type { Place, Rule } from './rule.js'
import { choose, inOrder, perform, run, startingAt, toConstruct, type Step } from './steps.js'

/** A run of `*`, `_` or `~`, with the characters around it. */
export interface Run {
  marker: string
  before: string
  after: string
  start: { line: number; offset: number }
  end: { offset: number }
}

export interface Flanking {
  opens: boolean
  closes: boolean
}

/** Reads a run, and then shows it and its token to `visit`. */
function readRun(construct: Construct, visit: (found: Run, token: Token) => void): Step {
  return (attempt, next) => {
    const before = characterOf(attempt.context.previous)
    const tell = perform(({ context }, code) => {
      const token = context.events.at(-1)![1]
      const { start, end } = token
      const marker = characterOf(context.previous).repeat(end.offset - start.offset)
      visit({ marker, before, after: characterOf(code), start, end }, token)
    })
    return inOrder(run(construct), tell)(attempt, next)
  }
}

/** `decide` may say, in the parser's place, whether a run opens and closes. */
export function decideFlanking(
  changes: 'attention' | 'strikethrough',
  decide: (found: Run) => Flanking | undefined,
): Rule {
  function visit(found: Run, token: Token): void {
    const flanking = decide(found)
    if (flanking) Object.assign(token, { _open: flanking.opens, _close: flanking.closes })
  }
  return { changes, wrap: (original) => toConstruct(readRun(original, visit), original) }
}

/** Where `allow` answers, asterisks open and close only if it and the parser agree. No other rule sees them. */
export function restrictAsterisks(allow: (place: Place) => Flanking | undefined): Rule {
  const step = choose((place) => {
    const allowed = allow(place)
    if (!allowed) return undefined
    return readRun(attention, (_, token) => {
      token._open &&= allowed.opens
      token._close &&= allowed.closes
    })
  })
  const construct = toConstruct(step, { resolveAll: attention.resolveAll })
  return { tokens: { text: startingAt('*', construct) }, isInline: true }
}

const doubleAsterisks = new WeakMap<Token, Run>()
const pairedLate = new WeakSet<Token>()

/** Makes bold of two `**` that the parser has left over, where the two functions agree. */
export function pairLeftovers(
  mayOpen: (opener: Run) => boolean,
  arePair: (opener: Run, closer: Run) => boolean,
): Rule {
  function resolve(events: Event[], context: TokenizeContext): Event[] {
    const starts = new Set<number>()
    let opener: Token | undefined
    let depth = 0

    for (const [kind, token] of events) {
      depth += kind === 'enter' ? 1 : -1
      const isLeftOver = token.type === 'data' && token.end.offset - token.start.offset === 2
      const found = kind === 'exit' && depth === 0 && isLeftOver && doubleAsterisks.get(token)
      if (!found) continue

      if (opener && arePair(doubleAsterisks.get(opener)!, found)) {
        Object.assign(opener, { type: 'attentionSequence', _open: true, _close: false })
        Object.assign(token, { type: 'attentionSequence', _open: false, _close: true })
        starts.add(opener.start.offset)
        opener = undefined
      } else {
        opener = mayOpen(found) ? token : undefined
        // At the start of a line it is no power, so streaming may show it as bold already.
        if (opener && found.before === '\n') opener._open = true
      }
    }
    if (starts.size === 0) return events

    const resolved = attention.resolveAll!(events, context)
    for (const [, token] of resolved) {
      if (token.type === 'strong' && starts.has(token.start.offset)) pairedLate.add(token)
    }
    return resolved
  }

  const note = (found: Run, token: Token) =>
    found.marker === '**' && doubleAsterisks.set(token, found)
  const wrap = (original: Construct) =>
    toConstruct(readRun(original, note), {
      ...original,
      resolveAll: (events, context) => resolve(original.resolveAll!(events, context), context),
    })
  return { changes: 'attention', wrap, tree: trimLateBold }
}

const trimLateBold: TreeExtension = {
  exit: {
    strong(token) {
      const node = this.stack.at(-1) as Strong
      this.exit(token)
      if (!pairedLate.has(token)) return
      const [first, last] = [node.children[0], node.children.at(-1)]
      if (first?.type === 'text') first.value = first.value.trimStart()
      if (last?.type === 'text') last.value = last.value.trimEnd()
      // A later closer would still take its opener from us.
      Object.assign(node, { isOpen: true })
    },
  },
}
