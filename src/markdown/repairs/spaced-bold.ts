import type { Strong } from 'mdast'
import type { Extension as TreeExtension } from 'mdast-util-from-markdown'
import { attention } from 'micromark-core-commonmark'
import type { Code, Construct, Event, State, Token, TokenizeContext } from 'micromark-util-types'
import type { Syntax } from '../syntax/syntax.js'
import { characterOf } from '../syntax/tokens.js'

/** The characters around each `**`. The start and the end of the text are line ends. */
const neighbours = new WeakMap<Token, { before: string; after: string }>()
const repaired = new WeakSet<Token>()

/** What stands outside the marker that starts a word, and outside the one that ends a word. */
const beforeWord = /[\s(["'“‘\u2E80-\uFFEF]/
const afterWord = /[\s)\].,:;!?"'”’\u2E80-\uFFEF]/

/**
 * `** Serves:** four`, `**Welcome! ** Come in` and `**Note:**text` are bold. Only markers that the
 * parser has left over are paired, so what was emphasis stays as it was.
 */
export const spacedBold: Syntax = {
  name: 'spaced bold',
  mayOpen: /\*\*/,
  amend: (construct) => (construct.name === 'attention' ? pairingLeftovers(construct) : construct),
  extend: ({ source }) => (source.includes('**') ? { tree } : undefined),
}

const tree: TreeExtension = {
  exit: {
    strong(token) {
      const node = this.stack.at(-1) as Strong
      this.exit(token)
      if (!repaired.has(token)) return
      const [first, last] = [node.children[0], node.children.at(-1)]
      if (first?.type === 'text') first.value = first.value.trimStart()
      if (last?.type === 'text') last.value = last.value.trimEnd()
      // A later closer would still take its opener from us.
      Object.assign(node, { isOpen: true })
    },
  },
}

function pairingLeftovers(construct: Construct): Construct {
  const asCharacter = (code: Code) => (code === null ? '\n' : characterOf(code))
  return {
    ...construct,
    tokenize(effects, ok, nok) {
      const before = asCharacter(this.previous)
      const note: State = (code) => {
        const token = this.events.at(-1)![1]
        const isDouble = token.end.offset - token.start.offset === 2
        if (isDouble && asCharacter(this.previous) === '*') {
          neighbours.set(token, { before, after: asCharacter(code) })
        }
        return ok(code)
      }
      return construct.tokenize.call(this, effects, note, nok)
    },
    resolveAll: (events, context) => repair(construct.resolveAll!(events, context), context),
  }
}

function repair(events: Event[], context: TokenizeContext): Event[] {
  const starts = new Set<number>()
  let opener: Token | undefined
  let depth = 0

  for (const [kind, token] of events) {
    depth += kind === 'enter' ? 1 : -1
    const isLeftOver = token.type === 'data' && token.end.offset - token.start.offset === 2
    const around = kind === 'exit' && depth === 0 && isLeftOver ? neighbours.get(token) : undefined
    if (!around) continue

    if (opener && arePair(opener, token)) {
      Object.assign(opener, { type: 'attentionSequence', _open: true, _close: false })
      Object.assign(token, { type: 'attentionSequence', _open: false, _close: true })
      starts.add(opener.start.offset)
      opener = undefined
    } else {
      opener = beforeWord.test(around.before) && around.after !== '\n' ? token : undefined
      // At the start of a line it is no power, so streaming may show it as bold already.
      if (opener && around.before === '\n') opener._open = true
    }
  }
  if (starts.size === 0) return events

  const resolved = attention.resolveAll!(events, context)
  for (const [, token] of resolved) {
    if (token.type === 'strong' && starts.has(token.start.offset)) repaired.add(token)
  }
  return resolved
}

function arePair(opener: Token, closer: Token): boolean {
  const { before, after } = neighbours.get(closer)!
  const hasText = closer.start.offset - opener.end.offset > 1
  if (opener.start.line !== closer.start.line || !hasText) return false

  const spaces = [neighbours.get(opener)!.after, before].filter((it) => it === ' ').length
  if (spaces === 1) return afterWord.test(after)
  return spaces === 0 && /[:.!?,)"”]/.test(before)
}
