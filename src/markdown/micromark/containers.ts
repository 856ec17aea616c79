import { markdownSpace } from 'micromark-util-character'
import type { Code, Construct, Point, Token, TokenizeContext } from 'micromark-util-types'
import { matchAt, restOfLine } from '../../base/lines.js'
import { inlineText } from './blocks.js'
import { columnsOfLast } from './place.js'
import type { Place, Rule } from './rule.js'
import { wrap } from './shapes.js'
import { choose, inOrder, node, nothing, perform, run, span, token, toConstruct } from './steps.js'
import { takeWhile, type MakeNode } from './steps.js'

// The shapes that take part in how quotes and lists start and go on.

/** What a sticky pattern matches at the start of a quote is no content. `make` gets it, and the quote. */
export function readQuoteMarker(pattern: RegExp, make: MakeNode): Rule {
  const marker = choose(({ source, offset }, code) => {
    // In the columns of a tab, the offset is that of the next character already.
    const written = code !== null && code > 0 && matchAt(pattern, source, offset)
    return written ? node(make, span('hardmarkText', written.length)) : nothing
  })
  return wrap('blockQuote', ({ context }, quote) =>
    context.containerState!.open ? run(quote) : inOrder(run(quote), marker),
  )
}

/**
 * Where `find` gives a range of a line, that becomes a node, the text before it is a paragraph, and
 * the rest starts a block. Only a container can be followed by a list in its own line, so this is one,
 * which holds nothing and asks nothing of later lines.
 */
export function splitLine(
  find: (line: string, place: Place) => [start: number, end: number] | undefined,
  make: MakeNode,
): Rule {
  const step = choose((place) => {
    const line = restOfLine(place.source, place.offset)
    const range = find(line, place)
    if (!range) return undefined
    const [start, end] = range
    const { length } = line.slice(0, start).trimStart()
    return inOrder(
      span('whitespace', start - length),
      length > 0 ? token('paragraph', inlineText(length)) : nothing,
      node(make, span('hardmarkText', end - start)),
      perform(({ context }) => (context.interrupt = false)),
    )
  })
  const construct = toConstruct(step, { continuation: toConstruct(nothing), exit() {} })
  return { tokens: { document: { null: [construct] } } }
}

/** One of the characters `at` starts an item where `test` says so, with or without a space after it. */
export function readAsBullet(at: string, test: (place: Place) => boolean): Rule {
  const rule = wrap('list', (place, list) => {
    const { context, source, offset } = place
    const state = context.containerState!
    const marker = source.charCodeAt(offset)
    if (!at.includes(source[offset]!)) return run(list)
    if ((state.marker ?? marker) !== marker || !test(place)) return undefined

    const indent = context.events.at(-1)?.[1].type === 'linePrefix' ? columnsOfLast(place) : 0
    const prefix = inOrder(span('listItemMarker', 1), span('listItemPrefixWhitespace', /[^\S\n]*/y))
    return inOrder(
      perform(({ effects }) => state.type ?? effects.enter('listUnordered', { _container: true })),
      token('listItemPrefix', prefix),
      perform(() =>
        Object.assign(state, {
          type: 'listUnordered',
          marker,
          size: indent + Math.max(2, columnsOfLast(place)),
        }),
      ),
    )
  })
  return { ...rule, at }
}

/** Where `test` says so, a list starts as it would after a blank line, although a paragraph is open. */
export function startListInText(test: (place: Place) => boolean): Rule {
  return wrap('list', (place, list) => {
    if (!place.context.interrupt || !test(place)) return run(list)
    const context = Object.create(place.context, { interrupt: { value: false } })
    return (attempt, next) => run(list)({ ...attempt, context }, next)
  })
}

/** Gets the offset of a line. If that belongs to the fence, it gives how many of its columns are indent. */
export type FenceIndent = (lineStart: number) => number | undefined

/** A line stays in a fence, whatever the list around that would say, where the function from `start` says so. */
export function keepInFence(
  start: (source: string, offset: number) => FenceIndent | undefined,
): Rule {
  const known = new WeakMap<TokenizeContext, { fence: Token; indentOf: FenceIndent | undefined }>()

  function findIndent({ context, source, offset }: Place): number | undefined {
    // The document's last chunk of flow knows the tokenizer of the blocks in it.
    const flow = context.events.findLast(([, { type }]) => type === 'chunkFlow')?.[1]._tokenizer
    if (!flow?.currentConstruct?.name?.endsWith('codeFenced')) return undefined
    if (!known.has(flow) || known.get(flow)!.fence.end) {
      const fence = flow.events.findLast(([, { type }]) => type === 'codeFenced')?.[1]
      if (!fence || fence.end) return undefined
      known.set(flow, { fence, indentOf: start(source, fence.start.offset) })
    }
    return known.get(flow)!.indentOf?.(offset - context.now().column + 1)
  }

  function continuing(list: Construct): Construct {
    const step = choose((place, code) => {
      const indent = findIndent(place)
      if (indent === undefined) return run(list.continuation!)
      place.context.containerState!._closeFlow = undefined
      const isIndent = (it: Code, { column }: Point) => markdownSpace(it) && column <= indent
      return isIndent(code, place.context.now())
        ? token('listItemIndent', takeWhile(isIndent))
        : nothing
    })
    return { ...list, continuation: toConstruct(step) }
  }
  return { changes: 'list', wrap: continuing }
}
